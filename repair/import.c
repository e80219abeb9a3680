#include "repair/import.h"

#include "base/text.h"
#include "core/rewrite.h"

/* The constructor of `type` that answers to one of another unit, or NULL. */
static Constructor *counterpart(const Type *type, const Constructor *foreign)
{
    EACH(constructor, type->constructors)
        if (string_equal((*constructor)->name, foreign->name) &&
            (*constructor)->fields.count == foreign->fields.count)
            return *constructor;
    return NULL;
}

static Term *import_constant(Terms *terms, const Term *constant)
{
    return constant->type->kind == TYPE_BOOL ? term_bool(terms, constant->min != 0)
                                             : term_integer(terms, constant->min);
}

Term *import_value(Unit *unit, const Term *value, Type *type)
{
    if (value->type->kind != type->kind)
        return NULL;
    if (value->op == TERM_CONSTANT)
        return import_constant(unit->terms, value);
    Constructor *constructor = NULL;
    if (type->kind == TYPE_DATA && !(constructor = counterpart(type, value->constructor)))
        return NULL;
    TermList parts = {0};
    for (size_t i = 0; i < value->count; i++) {
        Term *part = import_value(unit, value->operands[i],
                                  constructor ? constructor->fields.items[i]->type : type->element);
        if (!part)
            return NULL;
        PUSH(unit->arena, parts, part);
    }
    return constructor ? term_construct(unit->terms, constructor, parts)
                       : term_sequence(unit->terms, type, parts);
}

typedef struct Importer {
    Unit *unit, *origin;
    Map known; /* foreign terms, types, constructors and functions -> their counterparts */
} Importer;

static void pair_types(Importer *importer, const Type *foreign, Type *own)
{
    if (foreign->kind != own->kind || map_get(&importer->known, foreign))
        return;
    map_put(&importer->known, foreign, own);
    if (own->kind == TYPE_SEQUENCE)
        pair_types(importer, foreign->element, own->element);
    EACH(constructor, foreign->constructors) {
        Constructor *match = counterpart(own, *constructor);
        map_put(&importer->known, *constructor, match);
        for (size_t i = 0; match && i < match->fields.count; i++)
            pair_types(importer, (*constructor)->fields.items[i]->type,
                       match->fields.items[i]->type);
    }
}

static void pair_variables(Importer *importer, const Term *foreign, Term *own)
{
    map_put(&importer->known, foreign, own);
    pair_types(importer, foreign->type, own->type);
}

static Functions functions_of(Unit *unit, const Spec *spec)
{
    return term_reachable(unit->arena,
                          spec_names(unit->terms, spec, spec->generator->parameters, spec->value));
}

/* The same spec lowers to the same functions, in the same order. */
static void pair_functions(Importer *importer, Functions foreign, Functions own)
{
    for (size_t i = 0; foreign.count == own.count && i < own.count; i++) {
        size_t namesakes = 0;
        EACH(other, own)
            namesakes += string_equal((*other)->name, foreign.items[i]->name);
        if (namesakes == 1 && string_equal(foreign.items[i]->name, own.items[i]->name))
            map_put(&importer->known, foreign.items[i], own.items[i]);
    }
}

static Term *import_operator(Importer *importer, Term *term, TermList operands)
{
    Terms *terms = importer->unit->terms;
    bool is_call = term->op == TERM_APPLY || term->op == TERM_RETURNS;
    bool is_data = term->op == TERM_CONSTRUCT || term->op == TERM_IS || term->op == TERM_FIELD;
    const void *symbol = term->op == TERM_FIELD ? term->field->constructor : term->symbol;
    void *own = is_call || is_data ? map_get(&importer->known, symbol) : NULL;
    if ((is_call || is_data) && !own)
        return NULL;
    switch (term->op) {
    case TERM_CONSTANT:
        return import_constant(terms, term);
    case TERM_APPLY:
        return term_apply(terms, own, operands);
    case TERM_RETURNS:
        return term_returns(terms, own, operands);
    case TERM_CONSTRUCT:
        return term_construct(terms, own, operands);
    case TERM_IS:
        return term_is(terms, own, operands.items[0]);
    case TERM_FIELD:
        return term_field(terms, ((Constructor *)own)->fields.items[term->field->index],
                          operands.items[0]);
    case TERM_VARIABLE:
    case TERM_BOUND:
    case TERM_SEQUENCE:
    case TERM_TABULATE:
        return NULL;
    default:
        return term_rebuild(terms, term, operands);
    }
}

static Term *import_term(Importer *importer, Term *term);

static Term *import_first(Importer *importer, const Term *first)
{
    Terms *terms = importer->unit->terms;
    Term *foreign = term_index(importer->origin->terms), *index = term_index(terms);
    map_put(&importer->known, foreign, index);
    Term *low = import_term(importer, first->operands[0]);
    Term *high = import_term(importer, first->operands[1]);
    Term *body = import_term(importer, term_open(importer->origin->terms, first, foreign));
    return low && high && body ? term_first(terms, low, high, index, body) : NULL;
}

static Term *import_term(Importer *importer, Term *term)
{
    Term *own = map_get(&importer->known, term);
    if (own || term->op == TERM_FIRST)
        return own ? own : import_first(importer, term);
    TermList operands = {0};
    for (size_t i = 0; i < term->count; i++) {
        Term *operand = import_term(importer, term->operands[i]);
        if (!operand)
            return NULL;
        PUSH(importer->unit->arena, operands, operand);
    }
    own = import_operator(importer, term, operands);
    map_put(&importer->known, term, own);
    return own;
}

Term *import_formula(Unit *unit, const Spec *to, Unit *origin, const Spec *from, Term *formula)
{
    Importer importer = {unit, origin, {.arena = unit->arena}};
    TermList foreign = from->generator->parameters, own = to->generator->parameters;
    if (foreign.count != own.count)
        return NULL;
    for (size_t i = 0; i < own.count; i++)
        pair_variables(&importer, foreign.items[i], own.items[i]);
    pair_variables(&importer, from->value, to->value);
    pair_functions(&importer, functions_of(origin, from), functions_of(unit, to));
    return import_term(&importer, formula);
}
