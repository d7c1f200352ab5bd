namespace Subsidence.Forecasting.Column.Solver;

/// <summary>Shortening since the start, in m.</summary>
internal readonly record struct Compaction(Wide Total, Wide Permanent)
{
    public static Compaction operator +(Compaction left, Compaction right) => new(left.Total + right.Total, left.Permanent + right.Permanent);
}

/// <summary>The shortening of a range of depths, in the first lane.</summary>
internal readonly record struct Slice(double Top, double Bottom, double Shortening);

/// <summary>A piece of the column that compacts on its own, given the heads and the weight above it.</summary>
internal interface IBed
{
    /// <summary>Sets the bed at rest under the overburden as it now stands.</summary>
    void Begin(Wide[] variables);

    /// <summary>The overburden has already moved to the end of the step.</summary>
    void Advance(in TimeStep step);

    /// <summary>Since the start, in m.</summary>
    Wide Shortening();

    void AddTo(Span<Compaction> parts);

    IEnumerable<Slice> Slices();

    /// <summary>The cells in which water moves with delay.</summary>
    IEnumerable<ClayCells> Clays { get; }
}
