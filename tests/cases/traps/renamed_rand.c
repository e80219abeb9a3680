// expect: not complete. The declaration binds the name rand to another function.
int rand(void) __asm__("getpid");

/* @coverage covers result >= 0 && result < 6; */
int renamed_rand(void)
{
    return rand() % 6;
}
