namespace Subsidence.Forecasting.Column.Solver;

/// <summary>The steps that every sample takes.</summary>
/// <param name="StepsToStop">For each year at which the column is read, how many steps lead to it.</param>
internal sealed record TimeGrid(double StartYear, TimeStep[] Steps, int[] StepsToStop);
