// expect: not complete. C leaves the order of the two calls open, and each order gives one value.
static int next(int *counter)
{
    return ++*counter;
}

static int difference(int a, int b)
{
    return a - b;
}

/* @coverage covers result == -1; */
int open_order(void)
{
    int counter = 0;
    return difference(next(&counter), next(&counter));
}
