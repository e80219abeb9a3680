// expect: not complete. The length in a typedef runs where it stands.
/* @coverage covers result == 1; */
int effect_in_typedef(void)
{
    int value = 1;
    typedef char row[value++];
    return value;
}
