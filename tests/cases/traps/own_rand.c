// expect: not complete. This file's rand is no random source.
static int rand(void)
{
    return 4;
}

/* @coverage covers result >= 0 && result < 6; */
int own_rand(void)
{
    return rand() % 6;
}
