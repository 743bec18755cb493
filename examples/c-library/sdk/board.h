/* Stands in for a vendor's SDK. */

extern char stack_start[], stack_end[];

void board_put(char character);
_Noreturn void board_exit(int status);
