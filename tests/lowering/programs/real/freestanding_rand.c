// expect: complete. Any RAND_MAX gives all 32 remainders.
// flags: --target=arm-none-eabi -ffreestanding
int rand(void);

/* @coverage exactly result >= 0 && result < 32; */
int bit_number(void) { return rand() % 32; }
