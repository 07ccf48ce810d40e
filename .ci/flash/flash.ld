/* With no section left out, the binary image is everything that a device would keep in flash. */
ENTRY(reset)

SECTIONS {
  .text : { *(.text .text.*) }
  .rodata : { *(.rodata .rodata.*) }
  .data : { *(.data .data.*) }
  /* Nothing unwinds, and firmware drops these tables. */
  /DISCARD/ : { *(.ARM.exidx .ARM.exidx.* .ARM.extab.*) }
}
