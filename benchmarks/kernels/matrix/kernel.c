enum { ROUNDS = 6, N = 48 };
static uint32_t a[N][N], b[N][N], c[N][N];

static void multiply(uint32_t a[][N], uint32_t b[][N], uint32_t c[][N], int n) {
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            uint32_t sum = 0;
            for (int k = 0; k < n; k++) sum += a[i][k] * b[k][j];
            c[i][j] = sum;
        }
    }
}

void bt_main(void) {
    uint32_t seed = 1, result = 0;
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < N; i++) {
            for (int j = 0; j < N; j++) {
                a[i][j] = (seed = seed * 1103515245 + 12345) >> 20;
                b[i][j] = seed >> 8 & 0xFF;
            }
        }
        multiply(a, b, c, N);
        for (int i = 0; i < N; i++) for (int j = 0; j < N; j++) result = result * 31 + c[i][j];
    }
    finish(result);
}
