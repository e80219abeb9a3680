// expect: not complete. This file's abs is not libc's.
int rand(void);

static int abs(int value)
{
    return value & 1;
}

/* @coverage covers result >= 0 && result < 6; */
int own_abs(void)
{
    return abs(rand() % 6);
}
