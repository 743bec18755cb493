enum { ROUNDS = 4, LENGTH = 5000 };
static int32_t numbers[LENGTH];

static void sort(int32_t *a, int low, int high) {
    while (high - low > 12) {
        int32_t pivot = a[(unsigned)(low + high) >> 1];
        int i = low, j = high;
        while (i <= j) {
            while (a[i] < pivot) i++;
            while (a[j] > pivot) j--;
            if (i <= j) {
                int32_t held = a[i];
                a[i++] = a[j];
                a[j--] = held;
            }
        }
        sort(a, low, j);
        low = i;
    }
    for (int i = low + 1; i <= high; i++) {
        int32_t held = a[i];
        int j = i - 1;
        for (; j >= low && a[j] > held; j--) a[j + 1] = a[j];
        a[j + 1] = held;
    }
}

void bt_main(void) {
    uint32_t seed = 1, result = 0;
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < LENGTH; i++) numbers[i] = (int32_t)(seed = seed * 1103515245 + 12345) >> 8;
        sort(numbers, 0, LENGTH - 1);
        for (int i = 0; i < LENGTH; i++) result = result * 31 + numbers[i];
    }
    finish(result);
}
