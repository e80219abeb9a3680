/* Calls that end the run, or only advise the compiler. */
#include "c/lower/libc/models.h"

static const Value *run_exit(Machine *machine, const Call *call)
{
    (void)call;
    require(machine, truth(machine, false));
    return NULL;
}

static const Value *run_nothing(Machine *machine, const Call *call)
{
    (void)machine;
    (void)call;
    return NULL;
}

static const Value *run_first(Machine *machine, const Call *call)
{
    (void)machine;
    return call_argument(call, 0);
}

static const Value *run_assume(Machine *machine, const Call *call)
{
    require(machine, condition_of(machine, call_argument(call, 0)));
    return NULL;
}

static const Value *run_assert_equal(Machine *machine, const Call *call)
{
    Term *a = call_integer(machine, call, 0);
    Term *is_equal = term_equal(machine->terms, a, call_integer(machine, call, 1));
    bool wants_equal = string_equal(call->name, "_assert_int_equal");
    require(machine, wants_equal ? is_equal : term_not(machine->terms, is_equal));
    return NULL;
}

const Model process_models[] = {
    {"abort exit _Exit _exit quick_exit trap unreachable __assert_fail __assert_rtn __assert "
     "g_assertion_message g_assertion_message_expr g_assertion_message_cmpnum "
     "g_assertion_message_cmpint g_assertion_message_cmpstr _fail",
     "*", run_exit},
    {"prefetch", "*", run_nothing},
    {"expect expect_with_probability", "i*", run_first},
    {"assume_aligned", "p*", run_first},
    {"assume _assert_true", "?*", run_assume},
    {"_assert_int_equal _assert_int_not_equal", "ii??", run_assert_equal},
    {0},
};
