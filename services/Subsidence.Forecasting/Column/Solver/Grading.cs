using System.Numerics;
using System.Runtime.CompilerServices;
using Subsidence.Core;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>
/// Cuts a clay into cells that grow away from its drained faces, the faster the less far drainage reaches in the time that matters.
/// </summary>
internal static class Grading
{
    /// <summary>√(cv·t), in m.</summary>
    public static Wide Reach(Wide permeability, Wide compressibility, double days) =>
        Vector.SquareRoot(permeability * days / (Water.UnitWeight * compressibility));

    /// <summary>Sets each cell's thickness and resistance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Divide(Span<Cell> cells, Wide thickness, Wide permeability, Wide reach, bool topDrains, bool baseDrains)
    {
        double faces = topDrains && baseDrains ? 2 : 1;

        // Sizes span a factor of 1 + path / reach. The eighth power stands for an exponential.
        var growth = Wide.One + (WideMath.Log(Wide.One + (thickness / (faces * reach))) * (faces / (8 * cells.Length)));
        growth *= growth;
        growth *= growth;
        growth *= growth;

        Wide size = Wide.One, total = Wide.Zero;
        for (int order = 0; order < Math.Ceiling(cells.Length / faces); order++, size *= growth)
        {
            cells[topDrains ? order : ^(order + 1)].Thickness = size;
            cells[baseDrains ? ^(order + 1) : order].Thickness = size;
        }

        foreach (ref readonly var cell in cells)
        {
            total += cell.Thickness;
        }

        Wide scale = thickness / total, resistivity = new Wide(Water.UnitWeight / 2) / permeability;
        foreach (ref var cell in cells)
        {
            cell.Thickness *= scale;
            cell.HalfResistance = cell.Thickness * resistivity;
        }
    }
}
