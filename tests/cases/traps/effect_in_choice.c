// expect: not complete. The chosen expression is constant, but it has a side effect.
/* @coverage covers result == 0; */
int effect_in_choice(void)
{
    int value = 0;
    (void)__builtin_choose_expr(1, (value++, 1), 0);
    return value;
}
