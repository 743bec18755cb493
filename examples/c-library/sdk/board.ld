/* An ordinary script, which knows nothing of the Java library. */
MEMORY {
    FLASH (rx) : ORIGIN = 0, LENGTH = 256K
    RAM (rw) : ORIGIN = 0x20000000, LENGTH = 32K
}

ENTRY(reset)

SECTIONS {
    .text : { KEEP(*(.isr_vector)) *(.text*) *(.rodata*) } >FLASH
    .data : { data_start = .; *(.data*) data_end = .; } >RAM AT>FLASH
    .bss (NOLOAD) : { *(.bss*) bss_end = .; } >RAM
    data_image = LOADADDR(.data);
    stack_end = ORIGIN(RAM) + LENGTH(RAM);
    stack_start = stack_end - 8K;
}
