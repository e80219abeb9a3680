// expect: not complete. The trusted function also gets a pointer that it may write through.
/* @coverage trusted; covers result == 0; */
int refresh(int *value);

/* @coverage covers result == 1; */
int trusted_with_hidden_output(void)
{
    int value = 1;
    refresh(&value);
    return value;
}
