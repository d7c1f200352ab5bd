namespace Subsidence.Forecasting.Column.Layout;

/// <summary>An input of the column: one value for all samples, or a variable that each gives its own.</summary>
/// <param name="Variable">Its index among the uncertain inputs, if it is one.</param>
internal readonly record struct Quantity(double Central, int? Variable = null)
{
    public bool Varies => Variable.HasValue;

    public Wide In(Wide[] variables) => Variable is int index ? variables[index] : new Wide(Central);
}
