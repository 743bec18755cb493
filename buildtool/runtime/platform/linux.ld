/* The stacks and the heap extend the bss, so the kernel maps them zeroed and on demand.
 * The toolchain defines the names in capitals. 64K is the largest page size. */
ENTRY(_start)

PHDRS {
    code PT_LOAD FLAGS(5);
    data PT_LOAD FLAGS(6);
    stack PT_GNU_STACK FLAGS(6);
}

SECTIONS {
    .text FLASH_START : { *(.text*) } :code
    .bt_code : { bt_code_start = .; *(bt_code_*) bt_code_end = .; } :code
    .bt_places : { *(.bt_places) . += PLACES_ROOM; } :code
    .rodata : { *(.rodata*) *(.got*) } :code

    .data ALIGN(64K) : {
        bt_data_start = .;
        *(.data.bt_roots)
        bt_data_roots_end = .;
        *(.data*)
        /* Some kernels reject a writable segment with nothing in the file. */
        BYTE(0)
    } :data
    .bss : ALIGN(8) {
        bt_bss_start = .;
        *(.bss.bt_roots)
        bt_bss_roots_end = .;
        *(.bss*)
    } :data

    .stack (NOLOAD) : ALIGN(16) {
        bt_signal_stack = .;
        . = ALIGN(. + 64K, 64K);
        bt_stack_guard = .;
        . += 64K;
        bt_stack_start = .;
        bt_stack_limit = . + STACK_RESERVE;
        . += STACK_SIZE;
        bt_stack_end = .;
    } :data
    .heap (NOLOAD) : ALIGN(512) {
        bt_heap_start = .;
        . += HEAP_SIZE;
        bt_heap_end = .;
        bt_heap_bitmaps = .;
        . += HEAP_SIZE / 32;
        bt_heap_bitmaps_end = .;
    } :data
    bt_heap_bytes = HEAP_SIZE;
    bt_heap_bitmaps_origin = ABSOLUTE(bt_heap_bitmaps) - ABSOLUTE(bt_heap_start) / 32;

    /DISCARD/ : { *(.eh_frame*) *(.stack_sizes) *(.comment) *(.note*) }
}
