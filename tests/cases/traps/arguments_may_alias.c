// expect: not complete. The two arguments may be one object.
/* @coverage
 *   requires a != NULL && b != NULL;
 *   covers   result == 1;
 */
int arguments_may_alias(int *a, int *b)
{
    *a = 1;
    *b = 2;
    return *a;
}
