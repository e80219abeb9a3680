// expect: not complete. The length in a pointer's type runs too.
/* @coverage covers result == 1; */
int effect_in_pointer_type(void)
{
    int value = 1;
    char (*rows)[value++];
    return value;
}
