/* One question put to Z3, and the state that questions share.
 *
 * Z3 sees calls, searches (TERM_FIRST), data and sequences as uninterpreted. It is told only facts
 * that hold of their real meaning, so what it refutes is false. Refinement adds such facts where a
 * model depends on something that it has not been told.
 */
#ifndef GAMUT_SOLVER_QUERY_H
#define GAMUT_SOLVER_QUERY_H

#include <z3.h>

#include "solver/solver.h"

/* No model has a longer one. */
enum { LONGEST_SEQUENCE = 1 << 13 };

typedef struct Query Query;

/* One way to write integers for Z3. */
typedef struct Arithmetic {
    /* The sort for a range, or NULL if there is none. */
    Z3_sort (*sort)(Z3_context z3, Wide min, Wide max);

    /* An integer term as a member of `sort`, which is right if the sort has room for its value. */
    Z3_ast (*convert)(Query *query, Term *term, Z3_sort sort);

    /* A constant, an operator on integers or a comparison of them. */
    Z3_ast (*operate)(Query *query, Term *term);

    Z3_ast (*within)(Query *query, Z3_ast number, Wide min, Wide max);
    bool (*read)(Z3_context z3, Z3_ast numeral, Wide *value);
} Arithmetic;
extern const Arithmetic integer_arithmetic, vector_arithmetic;

/* Which operators on integers are left uninterpreted. */
typedef enum Openness { OPEN_NOTHING, OPEN_PRODUCTS, OPEN_ALL_HARD } Openness;

/* A Z3 solver and the symbols that are declared for one arithmetic. */
typedef struct Theory {
    const Arithmetic *arithmetic;
    Z3_solver solver;
    unsigned limit; /* of each check, in Z3's steps */
    Map sorts, symbols;
} Theory;

struct Solver {
    Terms *terms;
    Budget *budget;
    Lemmas lemmas;
    Map consequences; /* hypothesis -> the TermList of the goals that were sifted out under it */
    size_t queries;
    Z3_context z3; /* made when it is first needed */
    Theory integers, vectors;
    int64_t work; /* Z3's count of its own steps, as last read */
};

struct Query {
    Solver *solver;
    Theory *theory;
    Terms *terms;
    Z3_context z3;
    Arena *arena;
    Z3_ast_vector kept; /* holds a reference to each expression until the query ends */
    Z3_model model;     /* of the last check that had one */

    Openness openness;
    Term *formula;
    Term *told;        /* what Z3 has for it */
    bool is_first_try; /* the other arithmetic is still to come, so checks are kept short */
    TermList variables;
    Map encoded; /* term -> expression */
    Map facts;   /* a call's TERM_RETURNS, or a search -> the TermList of what Z3 was told of it */
    TermList calls;            /* the TERM_RETURNS of each call that is encoded */
    TermList reads;            /* each TERM_ELEMENT that is encoded */
    TermList comparisons;      /* each TERM_EQUAL on data that is encoded */
    TermList products, shifts; /* those that are left open */
    TermList looked_into;      /* the data that is constructed or tested, or has a field read */
    Map is_looked_into;
    /* An instance of `a[i] <= a[i + 1]` brings in a read that matches it again. So each read and
     * search has a generation, one later than the term that it was instantiated at, and only those
     * before `last_generation` are matched; all are if that is 0. */
    Map generations; /* term -> its generation as a term, unless that is 0 */
    size_t generation, last_generation;
    size_t calls_with_lemmas, terms_with_depths, products_related, shifts_related, terms_paid_for;
    size_t cells;          /* of the multipliers and dividers of bit-vectors */
    bool is_beyond_theory; /* something could not be encoded, so no answer counts */
    bool z3_gave_up;

    /* A Z3 solver that is stopped while it simplifies keeps that question's facts, even past a pop.
     * So it is then trusted with no refutation, nor used again. */
    bool was_interrupted;

    bool reads_long_sequences, met_long_sequence, met_cycle; /* in a model */
};

/* query.c */
Query query_open(Solver *solver, Theory *theory, Openness openness, Term *formula, Term *told);
void query_close(Query *query);
Z3_ast keep(Query *query, Z3_ast expression);
void query_state(Query *query, Z3_ast fact);
void query_assert(Query *query, Term *fact);

/* Charges the terms that have been built. False once the budget is spent. */
bool query_pay_for_terms(Query *query);

/* A literal that stands for `assumption`, or NULL if there is nothing to assume. */
Z3_ast query_switch(Query *query, Term *assumption);
/* One call of Z3, under a literal or NULL. If it is satisfiable, the query has a model. */
Z3_lbool query_check(Query *query, Z3_ast assumption);
/* Refines for at most `rounds` checks, under `assumption` as well. */
Answer query_decide(Query *query, Term *assumption, unsigned rounds, Map *model);

/* symbols.c */
Z3_sort sort_of(Query *query, const Type *type);
Z3_sort index_sort(Query *query);
Z3_func_decl constructor_symbol(Query *query, const Constructor *constructor);
Z3_func_decl tag_symbol(Query *query, const Type *type); /* a Boolean, for two constructors */
Z3_func_decl tag_of(Query *query, const Constructor *constructor); /* of three or more */
Z3_func_decl depth_symbol(Query *query, const Type *type);
Z3_func_decl field_symbol(Query *query, const Field *field);
Z3_func_decl call_symbol(Query *query, const Term *call);
Z3_func_decl length_symbol(Query *query, const Type *sequence);
Z3_func_decl element_symbol(Query *query, const Type *sequence);

/* encode.c */
Z3_ast encode(Query *query, Term *term);

/* integers.c */
bool wraps_many_times(const Term *wrap);

/* open.c */
bool is_left_open(Openness openness, const Term *term);
bool has_open_operator(Term *formula, Openness openness);
/* Whether OPEN_ALL_HARD leaves more of it open than OPEN_PRODUCTS does. */
bool has_hard_operator(Term *formula);
/* Whether it stirs bits as a CRC does, so that all Z3 can prove is that equal inputs agree. */
bool has_hash(Term *formula);
Z3_ast leave_open(Query *query, Term *term);
void relate_open_operators(Query *query);

/* data.c */
Z3_ast data_test(Query *query, const Constructor *constructor, Z3_ast value);
Z3_ast data_field(Query *query, const Field *field, Z3_ast value);
void data_look_into(Query *query, Term *term);
void data_define(Query *query, Term *construct, Z3_ast value);
bool data_forbid_cycles(Query *query);

/* model.c */
bool model_holds(Query *query, Term *atom);
bool model_integer(Query *query, Term *term, Wide *value);

/* The model's value for each term, or NULL where it is too large to write down. */
TermList model_values(Query *query, TermList list);

/* unfold.c. Each function that returns a flag tells whether Z3 has learnt something. */
TermList *facts_of(Query *query, Term *subject);
void add_fact(Query *query, Term *subject, Term *fact);
Term *call_key(Query *query, Term *call);
bool unfold(Query *query, Term *subject);
void add_lemmas(Query *query);

/* relevance.c: the calls and searches on which the truth of the formulas rests in the model. */
TermList relevant_subjects(Query *query, TermList formulas);

/* instances.c */
size_t generation_of(const Query *query, const Term *term);
typedef enum Reach {
    REACH_MATCHES,    /* at the indices that make a body speak of terms in play */
    REACH_NEIGHBOURS, /* and at and beside the ends of all searches */
    REACH_WAITING,    /* likewise, for the searches that the other two leave out */
} Reach;
bool instantiate_at_terms(Query *query, TermList subjects, Reach reach);
bool instantiate_at_numbers(Query *query, TermList subjects, bool is_limited);
bool equate_sequences(Query *query, TermList subjects);
bool equate_data(Query *query);

/* small.c: the variables in `small` get small values. */
typedef enum Effort { EFFORT_PROVE, EFFORT_TRY, EFFORT_SEARCH } Effort;
Answer query_find(Query *query, Effort effort, TermList small, Map *model);

#endif
