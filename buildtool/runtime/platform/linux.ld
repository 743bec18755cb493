/* The stacks and the heap extend the bss, so the kernel maps them zeroed and on demand.
 * The toolchain defines the names in capitals, and puts the sections that the project's C names
 * in place of the comments in capitals. 64K is the largest page size. */
ENTRY(_start)

PHDRS {
    code PT_LOAD FLAGS(5);
    data PT_LOAD FLAGS(6 /* OR_EXECUTABLE */);
    stack PT_GNU_STACK FLAGS(6);
}

SECTIONS {
    .text BT_FLASH_START : { *(.text .text.*) /* CODE */ } :code
    .bt_places : { *(.bt_places) . += BT_PLACES_ROOM; } :code
    .rodata : { *(.rodata .rodata.* .srodata .srodata.*) *(.got .got.plt) /* CONSTANTS */ } :code

    .data ALIGN(64K) : {
        bt_data_start = .;
        *(.data.bt_roots)
        bt_data_roots_end = .;
        *(.data .data.* .sdata .sdata.*)
        /* DATA */
        /* RAM_CODE */
        /* Some kernels reject a writable segment with nothing in the file. */
        BYTE(0)
    } :data
    .bss : ALIGN(8) {
        bt_bss_start = .;
        *(.bss.bt_roots)
        bt_bss_roots_end = .;
        *(.bss .bss.* .sbss .sbss.* COMMON)
        /* ZEROED */
    } :data
    .noinit (NOLOAD) : { /* NOT_INITIALIZED */ } :data

    .stack (NOLOAD) : ALIGN(16) {
        bt_signal_stack = .;
        . = ALIGN(. + 64K, 64K);
        bt_stack_guard = .;
        . += 64K;
        bt_stack_start = .;
        bt_stack_limit = . + BT_STACK_RESERVE;
        . += BT_STACK_SIZE;
        bt_stack_end = .;
    } :data
    .heap (NOLOAD) : ALIGN(512) {
        bt_heap_start = .;
        . += BT_HEAP_SIZE;
        bt_heap_end = .;
        bt_heap_spans = .;
        . += BT_HEAP_SIZE / 32;
        bt_heap_spans_end = .;
    } :data
    bt_heap_bytes = BT_HEAP_SIZE;
    bt_heap_spans_origin = ABSOLUTE(bt_heap_spans) - ABSOLUTE(bt_heap_start) / 32;

    /DISCARD/ : { *(.eh_frame .eh_frame.* .stack_sizes .comment .note .note.*) }
}
