#include "core/spec.h"

#include "core/rewrite.h"

Term *spec_instantiate(Terms *terms, const Spec *spec, Term *term, TermList arguments, Term *value)
{
    size_t count = arguments.count;
    Term *from[count + 1], *to[count + 1];
    for (size_t i = 0; i < count; i++) {
        from[i] = spec->generator->parameters.items[i];
        to[i] = arguments.items[i];
    }
    from[count] = spec->value;
    to[count] = value;
    return term_replace_all(terms, term, (TermList){from, count + 1, 0},
                            (TermList){to, count + 1, 0});
}

static Term *all_hold(Terms *terms, Term *start, Clauses clauses)
{
    EACH(clause, clauses)
        start = term_and(terms, start, clause->holds);
    return start;
}

Term *spec_requires(Terms *terms, const Spec *spec, TermList arguments)
{
    Term *holds = all_hold(terms, spec->valid_arguments, spec->requires);
    return spec_instantiate(terms, spec, holds, arguments, spec->value);
}

Term *spec_names(Terms *terms, const Spec *spec, TermList arguments, Term *value)
{
    Term *named = term_bool(terms, false);
    EACH(clause, spec->covers)
        named = term_or(terms, named, clause->holds);
    named = term_and(terms, spec->valid_value, named);
    return spec_instantiate(terms, spec, named, arguments, value);
}

Term *spec_permits(Terms *terms, const Spec *spec, TermList arguments, Term *value)
{
    Term *holds = all_hold(terms, term_bool(terms, true), spec->only);
    return spec_instantiate(terms, spec, holds, arguments, value);
}
