// expect: not complete. The predicate's table is set by a constructor function.
static int most;

__attribute__((constructor)) static void set_up(void)
{
    most = 9;
}

/* @coverage covers result >= 0 && result <= most; */
int constant_read_too_early(void)
{
    return 0;
}
