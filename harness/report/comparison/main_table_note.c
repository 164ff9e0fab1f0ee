#include "harness/report/comparison/main_table_note.h"

#include "harness/report/items.h"

static const char *ratios_note(const MainTable *content) {
    const Plan *plan = &content->report->plan;
    TextList unknown = {0};
    bool has_zero = false;
    for (int d = 0; d < plan->dataset_count; d++) {
        has_zero |= plan->datasets[d].best_known == 0;
        if (plan->datasets[d].best_known == NO_BEST_KNOWN)
            text_list_add(content->pool, &unknown, plan->datasets[d].label);
    }
    return text_format(content->pool, "Geom. mean: of cost over best known%s%s%s.",
                       text_if(has_zero, ", with 1 added to both where the best known is 0"),
                       text_if(unknown.count > 0, "; for lack of a best known cost it leaves out "),
                       listed(content->pool, unknown));
}

const char *main_table_note(const MainTable *content, MarksUsed marks) {
    Report *report = content->report;
    const Standings *standings = &content->standings;
    const char *rival = "the best of the others";
    if (standings->control)
        rival = standings->control->competitor->label;
    const char *left_out = left_out_sentence(report);
    TextList parts = {0};
    report_say(report, &parts,
               "Bold marks the best of each row. For a mean that is the lowest shifted geometric mean, and "
               "any that is shown "
               "to be equivalent to it.");
    if (marks.has_undecided)
        report_say(report, &parts,
                   "The mark " UNDECIDED_MARK
                   " means undecided: not shown to be worse than the best, nor equivalent.");
    if (marks.has_unlike_runs)
        report_say(report, &parts,
                   "The algorithms have unlike numbers of runs, so their best runs do not compare, and none "
                   "is in bold.");
    if (content->as_ratios)
        text_list_add(content->pool, &parts, ratios_note(content));
    if (marks.has_incomplete)
        report_say(report, &parts,
                   "(c/n): of the c complete runs of n. [u]: no run is complete, and u events are unplaced. "
                   "*: some runs are incomplete.");
    if (standings->control)
        report_say(report, &parts,
                   "+, = and " MINUS_SIGN
                   ": better than, not told apart from, and worse than %s (Mann-Whitney, or Wilcoxon on "
                   "shared seeds, at 5%% with Holm's correction in each row)%s.",
                   rival, text_if(!standings->counts_marks, "; ?: too few runs to test"));
    const char *basis = "by these marks";
    if (!standings->counts_marks)
        basis = text_format(content->pool, "by the mean, against %s", rival);
    if (standings->count > 1)
        report_say(report, &parts, "Ranks are by the median run. W/T/L: wins, ties and losses %s.", basis);
    if (left_out)
        text_list_add(content->pool, &parts, left_out);
    for (int i = 0; i < standings->count; i++)
        if (standings->tallies[i].competitor->choice == CHOSEN_ON_OTHER_RUNS)
            report_say(report, &parts, "%s is chosen on the odd runs and shown on the even ones.",
                       standings->tallies[i].competitor->label);
    if (content->published.count > 0)
        text_list_add(content->pool, &parts, published_note(content->pool, content->published));
    return text_join(content->pool, parts, " ");
}
