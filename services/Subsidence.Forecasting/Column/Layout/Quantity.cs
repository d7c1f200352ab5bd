namespace Subsidence.Forecasting.Column.Layout;

/// <summary>An input of the column: one value for all realisations, or a variable that each gives its own.</summary>
/// <param name="Variable">Its index among the uncertain inputs, or -1.</param>
internal readonly record struct Quantity(double Central, int Variable = -1)
{
    public bool Varies => Variable >= 0;

    public Wide In(Wide[] variables) => Varies ? variables[Variable] : new Wide(Central);
}
