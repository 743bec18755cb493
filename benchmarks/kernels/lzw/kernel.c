enum { ROUNDS = 4, SLOTS = 8192, CODES = 4096, LENGTH = 20000 };
static int32_t keys[SLOTS];
static int16_t codes[SLOTS], packed[LENGTH];
static uint8_t text[LENGTH];

static int compress(const uint8_t *input, int length, int16_t *output) {
    for (int i = 0; i < SLOTS; i++) keys[i] = -1;
    int next = 256, count = 0, prefix = input[0];
    for (int i = 1; i < length; i++) {
        int symbol = input[i], key = prefix << 8 | symbol, slot = key * 0x9E3779B1u >> 19;
        while (keys[slot] != -1 && keys[slot] != key) slot = (slot + 1) & (SLOTS - 1);
        if (keys[slot] == key) {
            prefix = codes[slot];
            continue;
        }
        output[count++] = prefix;
        if (next < CODES) {
            keys[slot] = key;
            codes[slot] = next++;
        }
        prefix = symbol;
    }
    output[count++] = prefix;
    return count;
}

void bt_main(void) {
    uint32_t seed = 1, result = 0;
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < LENGTH; i++) text[i] = 'a' + ((seed = seed * 1103515245 + 12345) >> 29);
        int count = compress(text, LENGTH, packed);
        for (int i = 0; i < count; i++) result = result * 31 + packed[i];
    }
    finish(result);
}
