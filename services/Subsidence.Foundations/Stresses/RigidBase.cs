using Subsidence.V1;

namespace Subsidence.Foundations.Stresses;

/// <summary>A force in kN, and its first moments about the origin: the force times its x, and times its y.</summary>
internal readonly record struct Resultant(double Force, double TimesX, double TimesY)
{
    public static Resultant At(double force, double x, double y) => new(force, force * x, force * y);

    public static Resultant Even(double pressure, Rectangle area) => At(pressure * area.Area, area.X, area.Y);

    public static Resultant operator +(Resultant left, Resultant right) =>
        new(left.Force + right.Force, left.TimesX + right.TimesX, left.TimesY + right.TimesY);

    public static Resultant operator -(Resultant left, Resultant right) =>
        new(left.Force - right.Force, left.TimesX - right.TimesX, left.TimesY - right.TimesY);
}

/// <summary>The ground's push on a base.</summary>
internal interface ISoilReaction
{
    Resultant Over(Rectangle area);
}

/// <summary>The pressure under a rigid rectangle on ground that takes no tension: a plane, cut off at zero.</summary>
internal sealed class RigidBase : ISoilReaction
{
    private readonly Rectangle _plan;

    // The plane is written about the load, where it stays well conditioned however small the contact becomes.
    private readonly double _x;
    private readonly double _y;
    private (double AtLoad, double AlongX, double AlongY) _plane = (1, 0, 0);

    private RigidBase(Rectangle plan, Resultant load)
    {
        (_plan, _x, _y) = (plan, load.TimesX / load.Force, load.TimesY / load.Force);

        // Newton's method: each round balances the load on the contact that the last plane gave.
        for (int round = 0; round < 500; round++)
        {
            var sums = Integrals(plan);
            double minor = (sums.XX * sums.YY) - (sums.XY * sums.XY);
            double slopeX = ((sums.Y * sums.XY) - (sums.X * sums.YY)) / minor, slopeY = ((sums.X * sums.XY) - (sums.Y * sums.XX)) / minor;
            double level = load.Force / (sums.Area + (slopeX * sums.X) + (slopeY * sums.Y));
            bool settled = Math.Abs(sums.Area - ContactArea) <= 1e-11 * sums.Area;
            (_plane, ContactArea) = ((level, level * slopeX, level * slopeY), sums.Area);
            if (settled || (round == 0 && Corners.Min() >= 0))
            {
                break;
            }
        }

        Mean = load.Force / ContactArea;
    }

    public double ContactArea { get; }

    public double Mean { get; }

    public double Peak => Corners.Max();

    public bool Lifts => ContactArea < (1 - 1e-9) * _plan.Area;

    private double[] Corners =>
        [At(_plan.Left, _plan.Near), At(_plan.Right, _plan.Near), At(_plan.Right, _plan.Far), At(_plan.Left, _plan.Far)];

    /// <summary>How far out the load lies: 1 on the edge of the base, and infinite where it does not press down.</summary>
    public static double Outwardness(Rectangle plan, Resultant load) => load.Force <= 0
        ? double.PositiveInfinity
        : 2 * Math.Max(
            Math.Abs((load.TimesX / load.Force) - plan.X) / plan.SizeX, Math.Abs((load.TimesY / load.Force) - plan.Y) / plan.SizeY);

    /// <summary>Null where no pressure can balance the load.</summary>
    public static RigidBase? Of(Rectangle plan, Resultant load) => Outwardness(plan, load) < 1 - 1e-6 ? new RigidBase(plan, load) : null;

    public Resultant Over(Rectangle area)
    {
        var part = _plan.Overlap(area);
        if (part.Area <= 0)
        {
            return default;
        }

        var sums = Integrals(part);
        var (level, alongX, alongY) = _plane;
        return Resultant.At((level * sums.Area) + (alongX * sums.X) + (alongY * sums.Y), _x, _y) + new Resultant(
            0, (level * sums.X) + (alongX * sums.XX) + (alongY * sums.XY), (level * sums.Y) + (alongX * sums.XY) + (alongY * sums.YY));
    }

    public BasePressure ToMessage() =>
        new()
        {
            PeakKpa = Peak,
            LeastKpa = Math.Max(0, Corners.Min()),
            MeanKpa = Mean,
            ContactShare = Lifts ? ContactArea / _plan.Area : 1,
        };

    private double At(double x, double y) => _plane.AtLoad + (_plane.AlongX * (x - _x)) + (_plane.AlongY * (y - _y));

    // The area in contact within a rectangle, and its first and second moments about the load.
    private (double Area, double X, double Y, double XX, double XY, double YY) Integrals(Rectangle part)
    {
        ReadOnlySpan<(double X, double Y)> corners =
            [(part.Left, part.Near), (part.Right, part.Near), (part.Right, part.Far), (part.Left, part.Far)];
        Span<(double X, double Y)> outline = stackalloc (double, double)[6];
        int count = 0;
        for (int index = 0; index < 4; index++)
        {
            var (from, to) = (corners[index], corners[(index + 1) % 4]);
            double start = At(from.X, from.Y), end = At(to.X, to.Y), share = start / (start - end);
            if (start >= 0)
            {
                outline[count++] = (from.X - _x, from.Y - _y);
            }

            if (start >= 0 != end >= 0)
            {
                outline[count++] = (from.X + (share * (to.X - from.X)) - _x, from.Y + (share * (to.Y - from.Y)) - _y);
            }
        }

        (double Area, double X, double Y, double XX, double XY, double YY) sums = default;
        for (int index = 0; index < count; index++)
        {
            var (a, b) = (outline[index], outline[(index + 1) % count]);
            double cross = (a.X * b.Y) - (b.X * a.Y);
            sums.Area += cross / 2;
            sums.X += cross * (a.X + b.X) / 6;
            sums.Y += cross * (a.Y + b.Y) / 6;
            sums.XX += cross * ((a.X * a.X) + (a.X * b.X) + (b.X * b.X)) / 12;
            sums.YY += cross * ((a.Y * a.Y) + (a.Y * b.Y) + (b.Y * b.Y)) / 12;
            sums.XY += cross * ((2 * a.X * a.Y) + (a.X * b.Y) + (b.X * a.Y) + (2 * b.X * b.Y)) / 24;
        }

        return sums;
    }
}
