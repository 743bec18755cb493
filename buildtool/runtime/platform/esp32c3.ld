/* As bare_metal.ld, for a chip that shows its flash and its RAM twice: once on the instruction bus, from which
 * only whole aligned words can be read, and once on the data bus, from which nothing can run. An offset is the same
 * in both windows, so the constants follow the code in flash with no gap. */
ENTRY(_start)

BT_FLASH_AS_DATA = 0x3C000000;
BT_RAM_CODE_SHIFT = 0x40380000 - 0x3FC80000;

PHDRS {
    flash PT_LOAD FLAGS(5);
    constants PT_LOAD FLAGS(4);
    data PT_LOAD FLAGS(6);
    ram_code PT_LOAD FLAGS(5);
    bss PT_LOAD FLAGS(6);
}

bt_stack_start = BT_RAM_START;
bt_stack_limit = BT_RAM_START + BT_STACK_RESERVE;
bt_stack_end = BT_RAM_START + BT_STACK_SIZE;

SECTIONS {
    .text BT_FLASH_START : {
        KEEP(*(.esp_loader))
        . = ALIGN(256);
        bt_vectors = .;
        /* A vector's jump reaches only 1 MB. */
        KEEP(*(.vectors)) KEEP(*(.vectors.rest)) *(.text.bt_hard_fault)
        *(.text) *(SORT_BY_ALIGNMENT(.text.*))
        /* CODE */
        /* FRAME_CLASSES */
    } :flash

    . = . - BT_FLASH_START + BT_FLASH_AS_DATA;
    .bt_places : { *(.bt_places) . += BT_PLACES_ROOM; } :constants
    .rodata : {
        *(SORT_BY_ALIGNMENT(.rodata.*)) *(.rodata) *(.srodata .srodata.*) *(.got .got.plt)
        /* CONSTANTS */
        . = ALIGN(4);
    } :constants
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
        . = ALIGN(4);
    } :data
    /* Start-up copies it with the data. */
    . += BT_RAM_CODE_SHIFT;
    .ram_code . : AT(bt_data_image + SIZEOF(.data)) {
        /* RAM_CODE */
        . = ALIGN(4);
    } :ram_code
    . -= BT_RAM_CODE_SHIFT;
    bt_data_end = ABSOLUTE(.);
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
    /DISCARD/ : { *(.eh_frame .eh_frame.* .stack_sizes .comment .note .note.*) }
}
