// expect: not complete. RAND_MAX may be 32767.
// flags: --target=arm-none-eabi -ffreestanding
int rand(void);

/* @coverage covers result >= 0 && result < 40000; */
int offset(void) { return rand() % 40000; }
