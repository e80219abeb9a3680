#include "coverage/diagnose.h"

#include <stdio.h>

#include "core/rewrite.h"
#include "coverage/kernel/trace.h"

bool wants_dump(const Checker *checker, Dump stage)
{
    return checker->options.dumps >> stage & 1;
}

void print_listing(const Listing *listing)
{
    fputs(text_string(&listing->text), stderr);
}

static void add_functions(Listing *listing, Functions *listed, Functions functions)
{
    EACH(function, functions) {
        if (functions_contain(*listed, *function))
            continue;
        PUSH(listing->text.arena, *listed, *function);
        Listing own = listing_new(listing->text.arena);
        listing_add_function(&own, *function);
        text_add(&listing->text, text_string(&own.text));
    }
}

static void add_clauses(Listing *listing, const char *keyword, Clauses clauses, Term **all,
                        Terms *terms)
{
    EACH(clause, clauses) {
        listing_line(listing, "%s %s", keyword, listing_term(listing, clause->holds));
        *all = term_and(terms, *all, clause->holds);
    }
}

void dump_core(Checker *checker, const Spec *spec)
{
    if (!wants_dump(checker, DUMP_CORE))
        return;
    Terms *terms = checker->terms;
    Listing listing = listing_new(checker->arena);
    Functions listed = {0};
    PUSH(checker->arena, listed, spec->generator);
    listing_add_function(&listing, spec->generator);

    Term *all = term_and(terms, spec->valid_arguments, spec->valid_value);
    listing_line(&listing, "spec of %s", spec->name);
    listing.indent++;
    listing_line(&listing, "valid %s", listing_term(&listing, all));
    add_clauses(&listing, "requires", spec->requires, &all, terms);
    add_clauses(&listing, "covers", spec->covers, &all, terms);
    add_clauses(&listing, "only", spec->only, &all, terms);

    add_functions(&listing, &listed,
                  reached_with(checker, checker->arena, spec->generator, TRAIT_ANY));
    add_functions(&listing, &listed, term_reachable(checker->arena, all));
    print_listing(&listing);
}

void dump_coverage(Checker *checker, Term *production, Term *inferred)
{
    if (!wants_dump(checker, DUMP_COVERAGE))
        return;
    Listing listing = listing_new(checker->arena);
    listing_line(&listing, "production %s", listing_term(&listing, production));
    listing_line(&listing, "coverage %s", listing_term(&listing, inferred));
    print_listing(&listing);
}

static void add_arrival(Listing *listing, const Item *item)
{
    const Cutpoint *cutpoint = item->cutpoint;
    bool is_back = item->kind == ITEM_BACK;
    listing_line(listing, "%s of the loop at line %u if %s", is_back ? "back to the head" : "head",
                 cutpoint->loop->place.line, listing_term(listing, item->guard));
    for (size_t i = 0; i < cutpoint->variables.count; i++) {
        const char *name = listing_term(listing, cutpoint->variables.items[i]);
        listing_line(listing, "  with %s := %s", name,
                     listing_term(listing, (is_back ? cutpoint->next : cutpoint->entry).items[i]));
    }
    listing->indent += is_back ? -1 : 1;
}

static void add_items(Listing *listing, const Cut *cut)
{
    EACH(item, cut->items) {
        Term *holds = term_implies(cut->terms, item->guard, item->holds);
        Step step = item->step;
        step.guard = item->guard;
        if (item->kind == ITEM_DRAW)
            listing_add_step(listing, &step);
        else if (!term_is_true(holds))
            listing_line(listing, "require %s", listing_term(listing, holds));
        if (item->cutpoint)
            add_arrival(listing, item);
    }
    listing_line(listing, "result %s", listing_term(listing, cut->result));
}

/* One that calls each variable what the dump of the cut does. */
static Listing listing_after_cut(const Cut *cut)
{
    Listing first = listing_new(cut->arena), listing = listing_new(cut->arena);
    add_items(&first, cut);
    listing_keep_variables(&listing, &first);
    return listing;
}

static void add_conjuncts(Listing *listing, const char *label, Term *formula)
{
    TermList conjuncts = term_conjuncts(listing->text.arena, formula);
    EACH(conjunct, conjuncts)
        if (!term_is_true(*conjunct))
            listing_line(listing, "%s %s", label, listing_term(listing, *conjunct));
}

void dump_cut(const Cut *cut)
{
    if (!wants_dump(cut->checker, DUMP_CUT))
        return;
    Listing listing = listing_new(cut->arena);
    add_items(&listing, cut);
    EACH(trace, cut->traces) {
        listing.indent = 0;
        listing_line(&listing, "trace of the loop at line %u", (*trace)->loop->place.line);
        listing.indent = 1;
        add_conjuncts(&listing, "forward ", (*trace)->behind);
        add_conjuncts(&listing, "backward", (*trace)->ahead);
    }
    print_listing(&listing);
}

void dump_terms(const Checker *checker, Dump stage, const char *title, Place place, TermList list)
{
    if (!wants_dump(checker, stage))
        return;
    Listing listing = listing_new(checker->arena);
    listing_line(&listing, "%s at line %u", title, place.line);
    listing.indent++;
    EACH(term, list)
        listing_line(&listing, "%s", listing_term(&listing, *term));
    print_listing(&listing);
}

void dump_annotation(const Induction *induction, const Cutpoint *cutpoint, const char *title,
                     size_t aims)
{
    if (!wants_dump(induction->cut->checker, DUMP_INVARIANTS))
        return;
    const Annotation *annotation = annotation_at(induction, cutpoint);
    Listing listing = listing_after_cut(induction->cut);
    listing_line(&listing, "%s the loop at line %u", title, cutpoint->loop->place.line);
    listing.indent++;
    listing_line(&listing, "rank %s", listing_term(&listing, annotation->rank));
    for (size_t i = 0; i < annotation->invariant.count; i++)
        listing_line(&listing, "%s %s", i < aims ? "aim " : "fact",
                     listing_term(&listing, annotation->invariant.items[i]));
    print_listing(&listing);
}

void trace_failure(const Cut *cut, const Failure *failure)
{
    if (!cut->checker->options.traces)
        return;
    Listing listing = listing_after_cut(cut);
    listing.indent++;
    const char *from = failure->cutpoint ? string_format(cut->arena, "the loop at line %u",
                                                         failure->cutpoint->loop->place.line)
                                         : "the start";
    if (budget_is_spent(&cut->checker->budget))
        listing_line(&listing, "the budget ran out at %s", from);
    else if (!failure->goal)
        listing_line(&listing, "an annotation speaks of a draw that is still to come");
    else
        listing_line(&listing,
                     failure->is_progress ? "from %s, draws were found only where %s"
                                          : "from %s, the guided draws do not ensure %s",
                     from, listing_term(&listing, failure->goal));
    print_listing(&listing);
}

void trace(const Checker *checker, const char *format, ...)
{
    if (!checker->options.traces)
        return;
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
}

void trace_term(const Checker *checker, const char *label, Term *term)
{
    if (!checker->options.traces)
        return;
    Listing listing = listing_new(checker->arena);
    listing.indent = 1;
    listing_line(&listing, "%s %s", label, listing_term(&listing, term));
    print_listing(&listing);
}
