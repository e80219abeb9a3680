// expect: not complete. Both out-parameters of the helper are one variable.
/* @coverage
 *   yields *a;
 *   yields *b;
 *   covers *a == 1 && *b == 2;
 */
static void two(int *a, int *b)
{
    *b = 2;
    *a = 1;
}

/* @coverage covers result == 2; */
int same_output_twice(void)
{
    int both;
    two(&both, &both);
    return both;
}
