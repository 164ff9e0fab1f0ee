#include "harness/tune/structure_size.h"

#include "harness/experiment/sections.h"
#include "harness/stats/rank_tests.h"
#include "harness/stats/sweep.h"
#include "harness/store/plan_file.h"
#include "support/plain.h"

#include <string.h>

#define SWEPT "vns"
/* Another name gives other seeds, and so other orders. */
#define HOLDOUT "holdout"

/* With fewer orders, no test could single out a loser among a dozen values of k. */
enum { ORDERS_PER_ROUND = 10 };

void put_algorithm_section(Pool *pool, FILE *out, const char *name, const char *settings) {
    const TextList pairs = text_split(pool, text_or(settings, ""), " ");
    ini_put_header(out, "algorithm", name);
    for (int i = 0; i < pairs.count; i++)
        fprintf(out, "%s\n", pairs.items[i]);
}

void put_dataset_section(Pool *pool, FILE *out, const char *name, const char *path, DatasetOptions options) {
    ini_put_header(out, "dataset", name);
    ini_put(out, "path", path_absolute(pool, path));
    if (options.formulation)
        ini_put(out, "formulation", options.formulation);
    if (options.encoding)
        ini_put(out, "encoding", options.encoding);
}

static const char *holdout_ks(Pool *pool, int chosen, int events) {
    const char *ks = text_format(pool, "2, %d, %d", chosen, default_k(events));
    for (int i = 0; i < PAPER_K_COUNT && PAPER_KS[i] <= events / 2; i++)
        ks = text_format(pool, "%s, %d", ks, PAPER_KS[i]);
    return ks;
}

/* `chosen` has each dataset's best k, or is NULL while there is none yet. */
static bool make_plan(Session *session, const SweepRequest *request, const int *chosen, int orders) {
    Pool *pool = &session->pool;
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    fprintf(out, "[experiment]\nalgorithms = " SWEPT "%s\nrepetitions = %d\nseed = %ld\npaired = yes\n",
            chosen ? ", " HOLDOUT : "", orders, (long)request->seed);
    ini_put(out, "name", request->name);
    fprintf(out, "[report]\nexport_all = no\nsweep = " SWEPT "\n%s", chosen ? "holdout = " HOLDOUT "\n" : "");
    const char *settings = text_format(pool, "type=vns order=shuffle %s", text_or(request->settings, ""));
    put_algorithm_section(pool, out, HOLDOUT, settings);
    put_algorithm_section(pool, out, SWEPT, settings);
    if (request->ratios)
        ini_put(out, "ratio", request->ratios);
    else
        ini_put(out, "k", request->ks ? request->ks : GRID_WORD);
    for (int d = 0; d < request->datasets.count; d++) {
        put_dataset_section(pool, out, dataset_name(pool, request->datasets.items[d]),
                            request->datasets.items[d], request->options);
        if (chosen)
            ini_put(out, HOLDOUT ".k", holdout_ks(pool, chosen[d], session->plan.datasets[d].events));
    }
    const char *text = buffer_close(&buffer, pool);
    return session_plan(session, &(Source){NULL, text, buffer.size});
}

/* Gives another round to each k that is not clearly worse than the leader, while the budget lasts. */
static bool extend_race(Plan *plan, const Sweep *sweep, const SweepRequest *request) {
    int spent = 0, survivors = 0, orders = 0;
    for (const SweepPoint *point = sweep->points; point < sweep->points + sweep->count; point++) {
        spent += point->costs.count;
        survivors += point->as_good;
        orders = max_int(orders, point->costs.count);
    }
    int more = 0;
    if (survivors >= 2) {
        const int affordable = (request->budget - spent) / survivors;
        more = min_int(min_int(ORDERS_PER_ROUND, affordable), request->orders - orders);
    }
    for (const SweepPoint *point = sweep->points; more > 0 && point < sweep->points + sweep->count; point++)
        if (point->as_good)
            plan->configurations[point->configuration].repetitions += more;
    return more > 0;
}

/* Notes each dataset's best k. Returns 1 if the race goes on, 0 if not, and -1 after an error. */
static int take_stock(Session *session, const SweepRequest *request, int *chosen) {
    Pool pool = {0};
    Results results;
    int goes_on = -1;
    if (results_load(&pool, session->folders.results, &session->plan, &results, session->diag))
        goes_on = 0;
    for (int d = 0; goes_on >= 0 && d < session->plan.dataset_count; d++) {
        const Sweep sweep = sweep_analyse(&pool, &results, d, SWEPT);
        if (sweep.best)
            chosen[d] = sweep.best->k;
        else
            chosen[d] = 2;
        goes_on |= extend_race(&session->plan, &sweep, request);
    }
    pool_free(&pool);
    return goes_on;
}

/* A small budget shortens the first round. */
static bool fit_first_round(Session *session, const SweepRequest *request) {
    Plan *plan = &session->plan;
    for (int c = 0; request->budget > 0 && c < plan->configuration_count; c++) {
        const PlanDataset *dataset = &plan->datasets[plan->configurations[c].dataset];
        if (request->budget < 2 * dataset->configuration_count)
            return diag_error(session->diag, NOWHERE,
                              "%s has %d values of k, so the budget must be at least %d runs", dataset->name,
                              dataset->configuration_count, 2 * dataset->configuration_count);
        plan->configurations[c].repetitions =
            min_int(plan->configurations[c].repetitions, request->budget / dataset->configuration_count);
    }
    return true;
}

bool sweep_run(Session *session, const SweepRequest *request) {
    int *chosen = NEW(&session->pool, int, request->datasets.count);
    if (!make_plan(session, request, NULL,
                   request->budget > 0 ? min_int(ORDERS_PER_ROUND, request->orders) : request->orders) ||
        !fit_first_round(session, request) || !session_open(session))
        return false;
    const char *plan_path = path_join(&session->pool, session->folders.results, "plan.csv");
    for (int goes_on = 1; goes_on != 0;) {
        if (plan_save(plan_path, &session->plan, session->diag) && session_execute(session))
            goes_on = take_stock(session, request, chosen);
        else
            goes_on = -1;
        if (goes_on < 0)
            return false;
    }
    const Plan raced = session->plan;
    session->diag->hides_notices = true; /* the datasets' warnings have been given */
    const bool planned = make_plan(session, request, chosen, request->holdout_orders);
    session->diag->hides_notices = false;
    for (int d = 0; planned && d < raced.dataset_count; d++)
        for (int i = 0; i < min_int(raced.datasets[d].configuration_count,
                                    session->plan.datasets[d].configuration_count);
             i++)
            session->plan.configurations[session->plan.datasets[d].first_configuration + i].repetitions =
                raced.configurations[raced.datasets[d].first_configuration + i].repetitions;
    return planned && session_open(session) && session_execute(session);
}
