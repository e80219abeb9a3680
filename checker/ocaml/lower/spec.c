/* Coverage types as specs. A parameter's `[@over]` is a `requires`. The result's `[@under]` is a
 * `covers`, and its `[@over]` an `only`. */
#include "core/rewrite.h"
#include "ocaml/lower/lowering.h"

typedef struct SpecBuilder {
    MlLowering *lowering;
    Spec *spec;
    TermList parameters; /* with those of type `unit` */
    const MlContract *first;
} SpecBuilder;

bool ml_same_signature(MlSignature a, MlSignature b)
{
    for (size_t i = 0; i < a.count && i < b.count; i++)
        if (a.items[i] != b.items[i])
            return false;
    return a.count == b.count;
}

MlSignature ml_contract_signature(MlLowering *lowering, const MlContract *contract)
{
    const MlCoverage *coverage = &contract->item->coverage;
    const Map none = {.arena = lowering->arena};
    MlSignature signature = {0};
    EACH(parameter, coverage->parameters)
        PUSH(lowering->arena, signature, ml_lower_type(lowering, &none, parameter->value->type));
    PUSH(lowering->arena, signature, ml_lower_type(lowering, &none, coverage->result.value->type));
    return signature;
}

/* The formula on one line. */
static const char *clause_text(const MlLowering *lowering, Place place)
{
    const SourceFile *source = unit_input(lowering->unit, place.file);
    if (place.file != lowering->unit->request.path)
        return "its coverage type in the prelude";
    Text text = {.arena = lowering->arena};
    bool is_after_blank = false;
    for (size_t at = place.start; at < place.end; at++) {
        bool is_blank = (unsigned char)source->bytes[at] <= ' ';
        if (!is_blank && is_after_blank)
            text_add(&text, " ");
        if (!is_blank)
            text_add_bytes(&text, &source->bytes[at], 1);
        is_after_blank = is_blank;
    }
    return text_string(&text);
}

static Clause lower_clause(MlFrame *frame, const MlRefinement *refinement, Term *value)
{
    Terms *terms = frame->lowering->terms;
    const MlBound *scope = NULL;
    ml_match(frame, refinement->value, value, &scope);
    MlOutcome outcome =
        ml_lower(frame, refinement->formula, (MlPosition){term_bool(terms, true), NULL, false});
    Place place = refinement->formula->outer;
    return (Clause){.holds = term_and(terms, outcome.returns, outcome.value),
                    .place = place,
                    .text = clause_text(frame->lowering, place)};
}

static Clauses lower_parameters(const SpecBuilder *builder, MlFrame *frame,
                                const MlCoverage *coverage)
{
    Clauses clauses = {0};
    for (size_t i = 0; i < coverage->parameters.count; i++) {
        const MlRefinement *parameter = &coverage->parameters.items[i];
        const MlBound *scope = NULL;
        Clause clause = lower_clause(frame, parameter, builder->parameters.items[i]);
        if (!term_is_true(clause.holds))
            PUSH(frame->lowering->arena, clauses, clause);
        if (!term_is_true(ml_match(frame, parameter->name, builder->parameters.items[i], &scope)))
            ml_unsupported(frame->lowering->context, parameter->name->place,
                           "a parameter with a pattern that can fail");
    }
    return clauses;
}

/* An example and a description use the coverage type's names, which need not be the function's. */
static void add_bindings(const SpecBuilder *builder, const MlCoverage *coverage)
{
    Arena *arena = builder->lowering->arena;
    Spec *spec = builder->spec;
    for (size_t i = 0; i < coverage->parameters.count; i++) {
        Term *parameter = builder->parameters.items[i];
        const char *name = ml_pattern_name(coverage->parameters.items[i].name);
        if (!ml_is_unit(builder->lowering, parameter->type))
            PUSH(arena, spec->arguments,
                 (Binding){name ? name : parameter->name, parameter->type, parameter});
    }
    PUSH(arena, spec->parts,
         (Binding){coverage->result.value->name, spec->value->type, spec->value});
}

static bool same_clauses(Clauses a, Clauses b)
{
    for (size_t i = 0; i < a.count && i < b.count; i++)
        if (a.items[i].holds != b.items[i].holds)
            return false;
    return a.count == b.count;
}

/* Further coverage types add clauses to the first, under the same conditions on the arguments. */
static void add_contract(const SpecBuilder *builder, const MlContract *contract)
{
    MlLowering *lowering = builder->lowering;
    Spec *spec = builder->spec;
    const MlCoverage *coverage = &contract->item->coverage;
    MlFrame frame = ml_frame_new(lowering, &(MlBuilder){.is_formula = true});
    Clauses conditions = lower_parameters(builder, &frame, coverage);
    if (contract == builder->first) {
        spec->
            requires
        = conditions;
        add_bindings(builder, coverage);
    } else if (!same_clauses(spec->requires, conditions) ||
               contract->item->kind != builder->first->item->kind) {
        ml_unsupported(lowering->context, coverage->name.place,
                       "a second coverage type for `%s` that differs from the first in more than "
                       "its result",
                       spec->name);
    }
    Clauses *clauses = coverage->result.is_over ? &spec->only : &spec->covers;
    PUSH(lowering->arena, *clauses, lower_clause(&frame, &coverage->result, spec->value));
}

static Spec *spec_new(MlLowering *lowering, Function *function, const MlContract *contract)
{
    Spec *spec = NEW(lowering->arena, Spec);
    Term *always = term_bool(lowering->terms, true);
    *spec = (Spec){.name = function->name,
                   .place = function->place,
                   .comment = contract->item->place,
                   .generator = function,
                   .value = term_variable(lowering->terms, "v", function->result_type),
                   .valid_arguments = always,
                   .valid_value = always,
                   .components = lowering->components,
                   .is_trusted = contract->item->kind == ML_ITEM_LIBRARY};
    return spec;
}

Spec *ml_lower_spec(MlLowering *lowering, Function *function, TermList parameters)
{
    const MlFunction *origin = ml_function(function);
    SpecBuilder builder = {.lowering = lowering, .parameters = parameters};
    EACH(contract, origin->definition->contracts) {
        if (!ml_same_signature(ml_contract_signature(lowering, *contract), origin->signature))
            continue;
        if (!builder.first) {
            builder.first = *contract;
            builder.spec = spec_new(lowering, function, *contract);
        }
        add_contract(&builder, *contract);
    }
    return builder.spec;
}
