"""Record-to-record travel (Dueck, 1993): a move is accepted if the result is close to the best cost so far.

Change the condition to try another rule. The reference is writing-algorithms.md in ttbench's manual.
"""

from ttbench import Problem, Run, Solution


def search(problem: Problem, solution: Solution, run: Run) -> Solution:
    deviation = float(run.parameters.get("deviation", 0.01))
    neighbourhood = problem.local_neighbourhood()
    best = solution.copy_solution()
    while run.goes_on() and (move := neighbourhood.random_move(solution)):
        price = move.objective_value_increment(solution)
        if price is not None and solution.objective_value() + price <= (1 + deviation) * best.objective_value():
            move.apply_move(solution)
        if solution.objective_value() < best.objective_value():
            best = solution.copy_solution()
    return best
