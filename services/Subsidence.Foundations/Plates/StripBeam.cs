using Subsidence.Core;
using Subsidence.Foundations.Loads;
using Subsidence.Foundations.Stresses;

namespace Subsidence.Foundations.Plates;

/// <summary>A strip along x as a beam on even springs that take no tension. It is rigid across its width.</summary>
internal sealed class StripBeam
{
    private readonly Rectangle _plan;
    private readonly double _cell;
    private readonly double[] _places;
    private readonly SpringBed _bed;

    public StripBeam(Rectangle plan, Rigidities beam, double subgradeModulus)
    {
        int count = (int)Math.Clamp(Math.Ceiling(plan.SizeX / 0.25), 24, 400);
        (_plan, _cell) = (plan, plan.SizeX / count);
        _places = [.. Enumerable.Range(0, count).Select(cell => plan.Left + ((cell + 0.5) * _cell))];
        var stiffness = new Skyline([.. Enumerable.Range(0, 2 * count).Select(row => Math.Max(0, (row / 2 * 2) - 2))]);
        double[] element = Elements.Beam(_cell, beam);
        for (int first = 0; first + 3 < 2 * count; first += 2)
        {
            Elements.Assemble(stiffness, element, [first, first + 1, first + 2, first + 3]);
        }

        _bed = new SpringBed(stiffness, [.. _places.Select(_ => subgradeModulus * plan.SizeY * _cell)], new double[count]);
    }

    /// <summary>Null where the loads topple it.</summary>
    /// <param name="weight">kPa, spread over it.</param>
    public Bent? Under(IEnumerable<(Rectangle Column, ColumnLoad Load)> columns, double weight)
    {
        double[] loads = new double[2 * _places.Length];
        var total = Resultant.Even(weight, _plan);
        for (int cell = 0; cell < _places.Length; cell++)
        {
            loads[2 * cell] = weight * _plan.SizeY * _cell;
        }

        foreach (var (column, load) in columns)
        {
            int cell = (int)Math.Clamp(Math.Floor((column.X - _places[0]) / _cell), 0, _places.Length - 2);
            double share = (column.X - _places[cell]) / _cell;
            loads[2 * cell] += (1 - share) * load.Vertical;
            loads[(2 * cell) + 2] += share * load.Vertical;
            loads[(2 * cell) + 1] += (1 - share) * load.MomentX;
            loads[(2 * cell) + 3] += share * load.MomentX;
            total += Resultant.At(load.Vertical, column.X, column.Y) + new Resultant(0, 0, load.MomentY);
        }

        var across = RigidBase.Of(_plan, Resultant.At(1, _plan.X, total.TimesY / total.Force));
        return total.Force > 0 && across is not null && _bed.Solve(loads, CancellationToken.None) is { } movement
            ? new Bent(this, movement, across)
            : null;
    }

    /// <param name="across">A unit load, spread across the width as the real one is.</param>
    internal sealed class Bent(StripBeam beam, double[] movement, RigidBase across) : ISoilReaction
    {
        private readonly double[] _deflections = [.. movement.Where((_, index) => index % 2 == 0)];

        public double DeflectionAt(double x) => Polyline.At(beam._places, _deflections, x);

        public double MeanDeflection => _deflections.Average();

        public Resultant Over(Rectangle area)
        {
            double force = 0, timesX = 0, half = beam._cell / 2;
            for (int cell = 0; cell < _deflections.Length; cell++)
            {
                double from = Math.Max(area.Left, beam._places[cell] - half), to = Math.Min(area.Right, beam._places[cell] + half);
                double part = to > from ? beam._bed.ForceAt(cell, movement) * (to - from) / beam._cell : 0;
                (force, timesX) = (force + part, timesX + (part * (from + to) / 2));
            }

            var band = across.Over(beam._plan with { Near = area.Near, Far = area.Far });
            return new Resultant(force * band.Force, timesX * band.Force, force * band.TimesY);
        }
    }
}
