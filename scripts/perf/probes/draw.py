"""Draws and prices moves one by one, and makes none."""

from ttbench import Problem, Run, Solution


def search(problem: Problem, solution: Solution, run: Run) -> Solution:
    neighbourhood = problem.local_neighbourhood()
    priced = 0
    while run.goes_on() and (move := neighbourhood.random_move(solution)):
        move.objective_value_increment(solution)
        priced += 1
    run.count("priced", priced)
    return solution
