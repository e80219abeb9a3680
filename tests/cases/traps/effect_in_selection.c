// expect: not complete. The selected expression is constant, but it has a side effect.
/* @coverage covers result == 0; */
int effect_in_selection(void)
{
    int value = 0;
    (void)_Generic(value, default: (value++, 1));
    return value;
}
