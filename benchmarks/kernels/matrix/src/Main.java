/** The product of two integer matrices. */
public class Main {
    static final int ROUNDS = 6, N = 48;

    static void multiply(int[][] a, int[][] b, int[][] c, int n) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                int sum = 0;
                for (int k = 0; k < n; k++) sum += a[i][k] * b[k][j];
                c[i][j] = sum;
            }
        }
    }

    public static void main(String[] args) {
        int[][] a = new int[N][N], b = new int[N][N], c = new int[N][N];
        int seed = 1, result = 0;
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < N; i++) {
                for (int j = 0; j < N; j++) {
                    a[i][j] = (seed = seed * 1103515245 + 12345) >>> 20;
                    b[i][j] = seed >>> 8 & 0xFF;
                }
            }
            multiply(a, b, c, N);
            for (int i = 0; i < N; i++) for (int j = 0; j < N; j++) result = result * 31 + c[i][j];
        }
        System.out.println(result & 0x7fffffff);
    }
}
