/* RAM holds the stack, what a reset leaves alone, data, bss, the collector's table and the heap, in
 * that order. The stack comes first so that running past its end faults. The toolchain defines the
 * names in capitals, puts the sections that the project's C names in place of the comments in
 * capitals, and checks afterwards that everything fits. */
ENTRY(_start)

PHDRS {
    flash PT_LOAD FLAGS(5);
    data PT_LOAD FLAGS(6);
    bss PT_LOAD FLAGS(6);
}

bt_stack_start = BT_RAM_START;
bt_stack_limit = BT_RAM_START + BT_STACK_RESERVE;
bt_stack_end = BT_RAM_START + BT_STACK_SIZE;

SECTIONS {
    .text BT_FLASH_START : {
        KEEP(*(.bt_boot)) KEEP(*(.vectors)) KEEP(*(.vectors.rest)) KEEP(*(.bt_boot.after_vectors))
        *(.text) *(SORT_BY_ALIGNMENT(.text.*))
        /* CODE */
        /* FRAME_CLASSES */
    } :flash
    .bt_places : { *(.bt_places) . += BT_PLACES_ROOM; } :flash
    .rodata : {
        *(SORT_BY_ALIGNMENT(.rodata.*)) *(.rodata) *(.srodata .srodata.*) *(.got .got.plt)
        /* CONSTANTS */
        . = ALIGN(4);
    } :flash
    bt_data_image = .;

    /* It is in no segment, since a loader would clear one. */
    .noinit bt_stack_end (NOLOAD) : AT(bt_stack_end) {
        /* NOT_INITIALIZED */
        . = ALIGN(4);
        bt_noinit_end = .;
    } :NONE
    .data bt_noinit_end : AT(bt_data_image) {
        bt_data_start = .;
        *(.data.bt_roots)
        bt_data_roots_end = .;
        *(SORT_BY_ALIGNMENT(.data.*)) *(.data) *(.sdata .sdata.*)
        /* DATA */
        /* RAM_CODE */
        . = ALIGN(4);
        bt_data_end = .;
    } :data
    .bss (NOLOAD) : AT(ADDR(.bss)) {
        bt_bss_start = .;
        *(.bss.bt_roots)
        bt_bss_roots_end = .;
        *(.bss.bt_heap .sbss.bt_heap)
        bt_heap_state_end = .;
        *(SORT_BY_ALIGNMENT(.bss.*)) *(.bss) *(.sbss .sbss.*) *(COMMON)
        /* ZEROED */
        . = ALIGN(4);
    } :bss

    /* 256 bytes of heap take 8 of the table. Aligning the heap may skip up to 256 more. */
    bt_heap_spans = ABSOLUTE(.);
    bt_heap_bytes = BT_HEAP_SIZE ? BT_HEAP_SIZE : (BT_RAM_START + BT_RAM_SIZE - 256 - bt_heap_spans) / 264 * 256;
    bt_heap_spans_end = bt_heap_spans + bt_heap_bytes / 32;
    bt_zeroed_end = bt_heap_state_end > bt_bss_roots_end ? bt_heap_spans_end : bt_heap_spans;
    bt_heap_start = ALIGN(bt_heap_spans_end, 256);
    bt_heap_end = bt_heap_start + bt_heap_bytes;
    bt_heap_spans_origin = bt_heap_spans - bt_heap_start / 32;

    /* The linker goes through all sections once for each pair of parentheses. */
    /DISCARD/ : { *(.ARM.exidx* .ARM.extab* .eh_frame .eh_frame.* .stack_sizes .comment .note .note.*) }
}
