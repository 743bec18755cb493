/* RAM holds the stack, data, bss, the collector's bitmaps and the heap, in that order. The stack
 * comes first so that running past its end faults. The toolchain defines the names in capitals,
 * and checks afterwards that everything fits. */
ENTRY(_start)

PHDRS {
    flash PT_LOAD FLAGS(5);
    data PT_LOAD FLAGS(6);
    bss PT_LOAD FLAGS(6);
}

bt_stack_start = RAM_START;
bt_stack_limit = RAM_START + STACK_RESERVE;
bt_stack_end = RAM_START + STACK_SIZE;

SECTIONS {
    .text FLASH_START : {
        KEEP(*(.vectors)) KEEP(*(.vectors.rest)) *(SORT_BY_ALIGNMENT(.text*))
        /* FRAME_CLASSES */
    } :flash
    .bt_code : { bt_code_start = .; *(bt_code_*) bt_code_end = .; } :flash
    .bt_places : { *(.bt_places) . += PLACES_ROOM; } :flash
    .rodata : { *(SORT_BY_ALIGNMENT(.rodata*)) *(.srodata*) . = ALIGN(4); } :flash
    bt_data_image = .;

    .data bt_stack_end : AT(bt_data_image) {
        bt_data_start = .;
        *(.data.bt_roots)
        bt_data_roots_end = .;
        *(SORT_BY_ALIGNMENT(.data*)) *(.sdata*)
        . = ALIGN(4);
        bt_data_end = .;
    } :data
    .bss (NOLOAD) : AT(ADDR(.bss)) {
        bt_bss_start = .;
        *(.bss.bt_roots)
        bt_bss_roots_end = .;
        *(.bss.bt_heap .sbss.bt_heap)
        bt_heap_state_end = .;
        *(SORT_BY_ALIGNMENT(.bss*)) *(.sbss*)
        . = ALIGN(4);
    } :bss

    /* 256 bytes of heap take 8 of bitmaps. Aligning the heap may skip up to 256 more. */
    bt_heap_bitmaps = ABSOLUTE(.);
    bt_heap_bytes = HEAP_SIZE ? HEAP_SIZE : (RAM_START + RAM_SIZE - 256 - bt_heap_bitmaps) / 264 * 256;
    bt_heap_bitmaps_end = bt_heap_bitmaps + bt_heap_bytes / 32;
    bt_zeroed_end = bt_heap_state_end > bt_bss_roots_end ? bt_heap_bitmaps_end : bt_heap_bitmaps;
    bt_heap_start = ALIGN(bt_heap_bitmaps_end, 256);
    bt_heap_end = bt_heap_start + bt_heap_bytes;
    bt_heap_bitmaps_origin = bt_heap_bitmaps - bt_heap_start / 32;

    /DISCARD/ : { *(.ARM.exidx*) *(.ARM.extab*) *(.eh_frame*) *(.stack_sizes) *(.comment) *(.note*) }
}
