using Subsidence.Foundations.BuildingCode;
using Subsidence.Foundations.Loads;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.Concrete;

/// <summary>A critical section for punching: d/2 from a column, and open toward any free edge that it runs out to.</summary>
internal sealed class Perimeter
{
    private readonly Section _section;
    private readonly Rectangle _column;
    private readonly List<Rectangle> _sides;
    private readonly (double X, double Y) _centroid;

    // γv / Jc, for the moments along x and along y.
    private readonly (double X, double Y) _transfer;

    private Perimeter(Section section, Rectangle column, Rectangle inside, List<Rectangle> sides, int closedSides)
    {
        (_section, _column, _sides, Inside, ClosedSides) = (section, column, sides, inside, closedSides);
        double d = section.Depth;
        Length = sides.Sum(side => side.Length);
        _centroid = (sides.Sum(side => side.Length * side.X) / Length, sides.Sum(side => side.Length * side.Y) / Length);
        double Polar(double along, double length, double offset) =>
            (d * length * offset * offset) + (((d * along * along * along) + (along * d * d * d)) / 12);
        double Share(double along, double across) => 1 - (1 / (1 + (2.0 / 3 * Math.Sqrt(along / across))));
        _transfer = (
            Share(inside.SizeX, inside.SizeY) / sides.Sum(side => Polar(side.SizeX, side.Length, side.X - _centroid.X)),
            Share(inside.SizeY, inside.SizeX) / sides.Sum(side => Polar(side.SizeY, side.Length, side.Y - _centroid.Y)));
        AllowedStress = StressAllowed(section, column.Length / column.Width, closedSides, Length);
    }

    public Rectangle Inside { get; }

    /// <summary>4 for an interior column, 3 at an edge, 2 at a corner.</summary>
    public int ClosedSides { get; }

    /// <summary>b0.</summary>
    public double Length { get; }

    /// <summary>0.75·vc.</summary>
    public double AllowedStress { get; }

    /// <summary>0.75·Vc.</summary>
    public double Capacity => AllowedStress * Length * _section.Depth;

    /// <summary>0.75·vc, by ACI 318M-11 11.11.2.1. αs is ten for each closed side.</summary>
    /// <param name="oblong">The column's long side over its short one.</param>
    public static double StressAllowed(Section section, double oblong, int closedSides, double length) => section.ShearStress
        * Math.Min(Math.Min(1.0 / 3, (1 + (2 / oblong)) / 6), ((10 * closedSides * Math.Max(0, section.Depth) / length) + 2) / 12);

    /// <summary>
    /// The perimeters to check: the most closed one that fits, and every other that is weaker. None where the slab is so small that
    /// it can only shear one way.
    /// </summary>
    /// <param name="concrete">The slab's plan, as rectangles that do not overlap.</param>
    public static List<Perimeter> Around(Rectangle column, Section section, IReadOnlyList<Rectangle> concrete, ColumnPosition position)
    {
        Rectangle ring = column.Grown(section.Depth / 2), slab = Rectangle.Enclosing(concrete);
        var fitting = Within(column, section, slab, concrete);
        if (position != ColumnPosition.Unspecified)
        {
            // A stated position is taken at its word, even where the slab is too small for it.
            int sides = 5 - (int)position;
            var widened = Rectangle.Enclosing([slab, ring.Grown(0.001)]);
            var stated = fitting.Exists(perimeter => perimeter.ClosedSides == sides)
                ? fitting
                : Within(column, section, widened, [widened]);
            return [stated.Where(perimeter => perimeter.ClosedSides == sides).MinBy(perimeter => perimeter.Capacity)!];
        }

        double usual = fitting.OrderByDescending(perimeter => perimeter.ClosedSides).ThenBy(perimeter => perimeter.Capacity)
            .FirstOrDefault()?.Capacity ?? 0;
        return [.. fitting.Where(perimeter => perimeter.Capacity <= usual)];
    }

    /// <summary>vu in kPa: the greatest on the perimeter.</summary>
    /// <param name="relief">The ground's net push inside it.</param>
    public double Stress(ColumnLoad load, Resultant relief)
    {
        var net = Resultant.At(load.Vertical, _column.X, _column.Y) + new Resultant(0, load.MomentX, load.MomentY) - relief;
        double mean = net.Force / (Length * _section.Depth), greatest = 0;
        double alongX = _transfer.X * (net.TimesX - (net.Force * _centroid.X)),
            alongY = _transfer.Y * (net.TimesY - (net.Force * _centroid.Y));
        foreach (var side in _sides)
        {
            greatest = Math.Max(greatest, Math.Abs(mean + (alongX * (side.Left - _centroid.X)) + (alongY * (side.Near - _centroid.Y))));
            greatest = Math.Max(greatest, Math.Abs(mean + (alongX * (side.Right - _centroid.X)) + (alongY * (side.Far - _centroid.Y))));
        }

        return greatest;
    }

    public void Check(CheckSheet sheet, ColumnLoad load, Resultant relief, string combination)
    {
        if (sheet.Add(Guideline.Punching, Stress(load, relief), AllowedStress, combination))
        {
            sheet.Detail(
                Guideline.Punching,
                $"Vu = {Rounded(load.Vertical, 5)} − {Rounded(relief.Force, 5)} kN, b0 = {Rounded(Length, 4)} m on {ClosedSides} sides, "
                + $"d = {Rounded(_section.Depth, 4)} m, Mu = {Rounded(load.MomentX, 4)} and {Rounded(load.MomentY, 4)} kN·m at the column");
        }
    }

    private static List<Perimeter> Within(Rectangle column, Section section, Rectangle slab, IReadOnlyList<Rectangle> concrete)
    {
        var ring = column.Grown(section.Depth / 2);
        ReadOnlySpan<bool> fits = [ring.Left > slab.Left, ring.Right < slab.Right, ring.Near > slab.Near, ring.Far < slab.Far];
        List<Perimeter> perimeters = [];

        // Each bit closes one side: left, right, near, far. One open on two opposite sides would be a one-way section.
        for (int closed = 5; closed < 16; closed++)
        {
            bool left = (closed & 1) > 0, right = (closed & 2) > 0, near = (closed & 4) > 0, far = (closed & 8) > 0;
            if (!(left || right) || !(near || far) || (left && !fits[0]) || (right && !fits[1]) || (near && !fits[2]) || (far && !fits[3]))
            {
                continue;
            }

            var inside = new Rectangle(
                left ? ring.Left : slab.Left, right ? ring.Right : slab.Right, near ? ring.Near : slab.Near, far ? ring.Far : slab.Far);
            List<Rectangle> sides = [];
            Close(left, inside with { Right = inside.Left });
            Close(right, inside with { Left = inside.Right });
            Close(near, inside with { Far = inside.Near });
            Close(far, inside with { Near = inside.Far });
            if (sides.Count > 1)
            {
                perimeters.Add(new Perimeter(section, column, inside, sides, int.PopCount(closed)));
            }

            void Close(bool isClosed, Rectangle line)
            {
                for (int index = 0; isClosed && index < concrete.Count; index++)
                {
                    // A line on the border of two parts belongs to one of them.
                    var (part, piece) = (concrete[index], concrete[index].Overlap(line));
                    if (piece.Width == 0 && piece.Length > 1e-9 && (line.SizeX == 0 ? line.Left < part.Right : line.Near < part.Far))
                    {
                        sides.Add(piece);
                    }
                }
            }
        }

        return perimeters;
    }
}
