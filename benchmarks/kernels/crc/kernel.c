enum { ROUNDS = 40, LENGTH = 8192 };
static uint32_t table[256];
static uint8_t data[LENGTH];

static uint32_t crc(uint32_t crc, const uint8_t *data, int length) {
    crc = ~crc;
    for (int i = 0; i < length; i++) crc = table[(crc ^ data[i]) & 0xFF] ^ (crc >> 8);
    return ~crc;
}

void bt_main(void) {
    for (uint32_t n = 0; n < 256; n++) {
        uint32_t c = n;
        for (int k = 0; k < 8; k++) c = c & 1 ? 0xEDB88320 ^ (c >> 1) : c >> 1;
        table[n] = c;
    }
    uint32_t seed = 1, result = 0;
    for (int i = 0; i < LENGTH; i++) data[i] = (seed = seed * 1103515245 + 12345) >> 16;
    for (int round = 0; round < ROUNDS; round++) result = crc(result, data, LENGTH);
    finish(result);
}
