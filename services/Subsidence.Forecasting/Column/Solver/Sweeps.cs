using System.Numerics;
using System.Runtime.CompilerServices;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>
/// The two sweeps of one Newton iteration through a line of cells. The unknown is γw times the depth to water, here called the level.
/// </summary>
/// <param name="days">The weight of the new time's flow in the step.</param>
/// <param name="top">The level above the first cell.</param>
/// <param name="isRecharged">Some lane has a cell with <see cref="Cell.Recharge"/>.</param>
internal struct Sweeps(double days, Wide top, Wide topConductance, Wide bottom, bool isRecharged)
{
    // What the cells already passed hold back from the next one, and what they press on it with.
    private Wide _hold = days * topConductance;
    private Wide _load = days * topConductance * top;
    private Wide _level = bottom;

    /// <summary>How far the law at the new stresses strays from the water that the cells have lost, in m.</summary>
    public Wide Unbalanced { get; private set; }

    /// <summary>How far the cells have moved in this step, in m.</summary>
    public Wide Moved { get; private set; }

    /// <summary>
    /// Linearises the law about each guess, and eliminates downward. That only adds, so a millionfold contrast loses no digits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Down<TLaw>(Span<Cell> cells, TLaw law)
        where TLaw : struct, ICellLaw
    {
        // The law has a loop of its own, where one cell need not wait for the one before.
        foreach (ref var cell in cells)
        {
            var (shortening, storage) = law.Tangent(ref cell, Vector.MinNative(cell.Guess, cell.TotalStress));
            cell.GuessShortening = shortening;
            cell.Storage = storage & Vector.AsVectorDouble(Vector.LessThanOrEqual(cell.Guess, cell.TotalStress));
        }

        Wide span = new(days), hold = _hold, load = _load;
        bool recharges = isRecharged;
        foreach (ref var cell in cells)
        {
            Wide level = cell.Guess - cell.Buoyant, own = cell.Storage, below = span * cell.Conductance;
            var pressed = Vector.FusedMultiplyAdd(own, level, cell.Carried - cell.GuessShortening);
            if (recharges)
            {
                var recharge = Vector.ConditionalSelect(Vector.GreaterThan(level, top), span * cell.Recharge, Wide.Zero);
                own += recharge;
                pressed += recharge * top;
            }

            var inverse = Wide.One / (hold + (own + below));
            hold = (hold + own) * below * inverse;
            load += pressed;
            var pull = below * inverse;
            cell.Pull = pull;
            cell.Partial = load * inverse;
            load *= pull;
        }

        (_hold, _load) = (hold, load);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Up<TLaw>(Span<Cell> cells, TLaw law)
        where TLaw : struct, ICellLaw
    {
        Wide level = _level, unbalanced = Unbalanced, moved = Moved;
        bool recharges = isRecharged;
        for (int index = cells.Length - 1; index >= 0; index--)
        {
            ref var cell = ref cells[index];
            level = Vector.FusedMultiplyAdd(cell.Pull, level, cell.Partial);
            var drive = level + cell.Buoyant;
            var shortening = Vector.FusedMultiplyAdd(cell.Storage, drive - cell.Guess, cell.GuessShortening);
            (cell.Drive, cell.Shortening) = (drive, shortening);
            var byLaw = law.Near(ref cell, Vector.MinNative(cell.Guess, cell.TotalStress), Vector.MinNative(drive, cell.TotalStress));
            unbalanced += Vector.Abs(byLaw - shortening);
            moved += Vector.Abs(shortening - cell.PreviousShortening);
            if (recharges)
            {
                // The recharge that the guess let in, or kept out, against what the new level calls for.
                var misplaced = Vector.ConditionalSelect(Vector.GreaterThan(cell.Guess - cell.Buoyant, top), top - level, level - top);
                unbalanced += days * cell.Recharge * WideMath.Positive(misplaced - new Wide(1e-9));
            }
        }

        (_level, Unbalanced, Moved) = (level, unbalanced, moved);
    }
}
