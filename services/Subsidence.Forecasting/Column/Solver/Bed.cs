namespace Subsidence.Forecasting.Column.Solver;

/// <summary>Shortening since the start, in m.</summary>
internal readonly record struct Compaction(Wide Total, Wide Permanent)
{
    public static Compaction operator +(Compaction left, Compaction right) =>
        new(left.Total + right.Total, left.Permanent + right.Permanent);
}

/// <summary>The shortening of a range of depths.</summary>
internal readonly record struct Slice(Wide Top, Wide Thickness, Wide Shortening);

/// <summary>A piece of the column that compacts on its own, given the heads and the weight above it.</summary>
internal abstract class Bed
{
    /// <summary>The cells in which water moves with delay.</summary>
    public abstract IEnumerable<ClayCells> Clays { get; }

    public abstract bool Creeps { get; }

    public abstract int SliceCount { get; }

    public abstract Slice SliceAt(int index);

    /// <summary>Sets the bed at rest under the overburden as it now stands.</summary>
    public abstract void Begin(Wide[] variables);

    /// <summary>The overburden has already moved to the end of the step.</summary>
    public abstract void Advance(in TimeStep step);

    /// <summary>Since the start, in m.</summary>
    public abstract Wide Shortening();

    public abstract void AddTo(Span<Compaction> parts);

    /// <returns>What puts the bed back as it is now.</returns>
    public virtual Action Save()
    {
        var saved = Clays.Select(clay => (Clay: clay, Cells: clay.Cells.ToArray())).ToList();
        return () => saved.ForEach(state => state.Cells.CopyTo(state.Clay.Cells));
    }
}
