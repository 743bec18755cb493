/* The variables that mirror a method's locals for a debugger. codegen/debugging/variables.py writes them. */

/* The alignment changes nothing. It tells these from the generated variables in the debug information. */
#define BT_VARIABLE(type) _Alignas(type) type
#define BT_NO_OPERATION() __asm__ volatile("nop")

BT_INLINE void bt_pop_variables(void *frame) { bt_thread.roots = ((bt_roots *)frame)->outer; }

/* This is a frame of roots whose count is negated. Its slots hold the addresses of references, or NULL. */
#define BT_VARIABLES(count) \
    __attribute__((cleanup(bt_pop_variables))) struct { bt_roots head; void *places[count]; } bt_variables = \
        {{bt_thread.roots, -(uintptr_t)(count)}, {0}}; \
    bt_thread.roots = &bt_variables.head
#define BT_HOLD(index, address) (bt_variables.places[index] = (address))
