using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;

namespace Subsidence.Foundations.Slopes;

/// <summary>Cuts slips into slices and weighs them. It allocates nothing for a slip, so one thread uses it at a time.</summary>
internal sealed class Slicer(SlopeGeometry section)
{
    private readonly int _wanted = section.Request.HasSlices ? section.Request.Slices : 50;
    private readonly SlopeSoil[] _soils = section.Soils;
    private readonly double _poreRatio = section.Request.PorePressureRatio;
    private double[] _cuts = new double[64], _work = [];
    private Slice[] _slices = [];
    private int _cutCount, _count;

    // Of the slip in hand, toward greater distance: what weight and thrust drive it with, and what inertia adds.
    private double _driving, _shaking;

    public ReadOnlySpan<Slice> Slices => _slices.AsSpan(0, _count);

    /// <summary>1 where the last slip moves toward greater distance, else −1.</summary>
    public int Direction { get; private set; }

    public double DrivingKn { get; private set; }

    public double DepthM { get; private set; }

    public double SafetyFactor(SlopeMethod method) => SliceMethods.SafetyFactor(method, Slices, DrivingKn, _work);

    /// <param name="direction">0 for the way that its weight and loads drive it.</param>
    /// <returns>False where it leaves the soil, is too shallow, or nothing drives it.</returns>
    public bool Cut(in Slip slip, int direction, double leastDepthM = 0)
    {
        (_count, _driving, _shaking, DepthM) = (0, 0, 0, 0);
        if (!(slip.Right.X - slip.Left.X > 1e-6 * slip.ChordM) || !FindCuts(slip))
        {
            return false;
        }

        double pool = Pool(slip), weight = 0, least = 1e-9 * (slip.Right.X - slip.Left.X);
        int panel = section.PanelAt(slip.Left.X);
        var left = slip.Left;
        for (int cut = 1; cut < _cutCount; cut++)
        {
            var right = cut == _cutCount - 1 ? slip.Right : new Spot(_cuts[cut], slip.LevelAt(_cuts[cut]));
            if (right.X - left.X > least)
            {
                while (section.Panels[panel].ToM <= (left.X + right.X) / 2)
                {
                    panel++;
                }

                weight += Weigh(slip, section.Panels[panel], left, right, pool, ref _slices[_count++]);
                left = right;
            }
        }

        AddForces(slip);
        Direction = direction != 0 ? direction : (_driving < 0 ? -1 : 1);
        DrivingKn = (Direction * _driving) + _shaking;
        for (int index = 0; index < _count && Direction < 0; index++)
        {
            (_slices[index].Sin, _slices[index].Thrust) = (-_slices[index].Sin, -_slices[index].Thrust);
        }

        return DepthM >= Math.Max(leastDepthM, 1e-6 * slip.ChordM) && DrivingKn > 1e-7 * weight;
    }

    // Equal angles, so that slices narrow where the arc is steep; and a cut wherever the load or the soil at the base changes.
    private bool FindCuts(in Slip slip)
    {
        _cutCount = 0;
        Add(slip.Left.X);
        double x = slip.Left.X - slip.Centre.X, y = slip.Left.Y - slip.Centre.Y, allowance = 1e-7 * slip.ChordM;
        var (sin, cos) = slip.IsPlane ? default : Math.SinCos(2 * Math.Asin(Math.Min(1, slip.ChordM / (2 * slip.RadiusM))) / _wanted);
        for (int index = 1; index < _wanted; index++)
        {
            (x, y) = ((x * cos) - (y * sin), (x * sin) + (y * cos));
            Add(slip.IsPlane ? double.Lerp(slip.Left.X, slip.Right.X, (double)index / _wanted) : Math.Min(slip.Right.X, slip.Centre.X + x));
        }

        Add(slip.Right.X);
        for (int index = section.PanelAt(slip.Left.X); index < section.Panels.Length && section.Panels[index].FromM < slip.Right.X; index++)
        {
            var panel = section.Panels[index];
            double from = Math.Max(panel.FromM, slip.Left.X), to = Math.Min(panel.ToM, slip.Right.X);
            if (to - from > allowance && !StaysInSoil(slip, panel, from, to, allowance))
            {
                return false;
            }

            Add(from);
            for (int layer = 1; layer < _soils.Length; layer++)
            {
                AddCrossings(slip, panel.Tops[layer], from, to);
            }

            foreach (var zone in panel.Zones)
            {
                AddCrossings(slip, new(0, zone.TopM), from, to);
                AddCrossings(slip, new(0, zone.BottomM), from, to);
            }
        }

        if (_slices.Length < _cutCount)
        {
            (_slices, _work) = (new Slice[2 * _cutCount], new double[6 * _cutCount]);
        }

        return true;
    }

    private static bool StaysInSoil(in Slip slip, Panel panel, double from, double to, double allowance)
    {
        double left = from == slip.Left.X ? slip.Left.Y : slip.LevelAt(from), right = to == slip.Right.X ? slip.Right.Y : slip.LevelAt(to);
        var firm = panel.Tops[^1];
        double nearest = slip.Centre.X + (slip.RadiusM * firm.Slope / Slip.Length(1, firm.Slope));
        return left <= panel.Surface.At(from) + allowance && right <= panel.Surface.At(to) + allowance
            && left >= firm.At(from) - allowance && right >= firm.At(to) - allowance
            && (slip.IsPlane || nearest <= from || nearest >= to || slip.LevelAt(nearest) >= firm.At(nearest) - allowance);
    }

    private void AddCrossings(in Slip slip, Straight line, double from, double to)
    {
        var (first, second) = slip.Crossings(line);
        foreach (double x in (ReadOnlySpan<double>)[first, second])
        {
            if (x > from && x < to && (slip.IsPlane || line.At(x) < slip.Centre.Y))
            {
                Add(x);
            }
        }
    }

    private void Add(double x)
    {
        if (_cutCount == _cuts.Length)
        {
            Array.Resize(ref _cuts, 2 * _cutCount);
        }

        int index = _cutCount++;
        for (; index > 0 && _cuts[index - 1] > x; index--)
        {
            _cuts[index] = _cuts[index - 1];
        }

        _cuts[index] = x;
    }

    // Still water, with its thrust on both ends, has no moment. Taking it off both the weights and the thrusts is exact, and keeps deep
    // water from swamping the soil. Returns its level.
    private double Pool(in Slip slip)
    {
        double left = section.Panels[section.PanelAt(Math.BitDecrement(slip.Left.X))].Water.At(slip.Left.X);
        double right = section.Panels[section.PanelAt(slip.Right.X)].Water.At(slip.Right.X);
        if (slip.IsPlane || (left <= slip.Left.Y && right <= slip.Right.Y))
        {
            return double.MinValue;
        }

        static double Moment(in Slip slip, double waterLevel, double level) => waterLevel <= level ? 0
            : Strata.WaterWeight * Math.Pow(waterLevel - level, 2) / 2 * (slip.Centre.Y - level - ((waterLevel - level) / 3));
        double pool = left - slip.Left.Y > right - slip.Right.Y ? left : right;
        double net = Moment(slip, left, slip.Left.Y) - Moment(slip, pool, slip.Left.Y) - Moment(slip, right, slip.Right.Y)
            + Moment(slip, pool, slip.Right.Y);
        _driving += net / slip.RadiusM;
        return pool;
    }

    private double Weigh(in Slip slip, Panel panel, Spot left, Spot right, double pool, ref Slice slice)
    {
        double x = (left.X + right.X) / 2, level = (left.Y + right.Y) / 2, width = right.X - left.X;
        double surface = Math.Max(level, panel.Surface.At(x)), water = panel.Water.At(x);
        double inverse = 1 / Slip.Length(width, right.Y - left.Y);
        var (soilKpa, moment, soil) = Column(panel, x, level, surface, water);
        double total = soilKpa + panel.SurchargeKpa + (water > surface ? Strata.WaterWeight * (water - surface) : 0);
        double still = water > level ? Strata.WaterWeight * (water - level) : 0;
        double excess = (_poreRatio * soilKpa) + (section.HasOwnHeads ? Math.Max(-still, section.ExcessKpa(level)) : 0);
        double effective = total - still - excess, top = panel.Tops[soil].At(x);
        slice = new()
        {
            X = x,
            BaseLevel = level,
            Width = width,
            Sin = (left.Y - right.Y) * inverse,
            Cos = width * inverse,
            Weight = total * width,
            Effective = effective > 0 ? effective * width : 0,
            Cohesion = _soils[soil].CohesionKpa + (top > level ? _soils[soil].Gain * (top - level) : 0),
            Friction = _soils[soil].Friction,
            Inertia = section.Seismic * (soilKpa + panel.ShakenKpa) * width,
            Soil = soil,
        };
        if (panel.Zones.Length > 0 && slice.Friction == 0)
        {
            Treat(panel, surface, water, ref slice);
        }

        double deeper = panel.Surface.At(left.X) - left.Y, other = panel.Surface.At(right.X) - right.Y;
        DepthM = double.MaxNative(DepthM, double.MaxNative(deeper, other));
        if (slip.IsPlane)
        {
            // With buoyant weights, water pushes only by seepage and by pressure beyond the water table's.
            double seepage = -Strata.WaterWeight * panel.Water.Slope * Math.Max(0, Math.Min(water, surface) - level);
            slice.Thrust = width * (seepage + (excess * slice.Sin / slice.Cos));
            _driving += (effective * width * slice.Sin) + (slice.Thrust * slice.Cos);
            _shaking += slice.Inertia * slice.Cos;
        }
        else
        {
            _driving += (total - (pool > level ? Strata.WaterWeight * (pool - level) : 0)) * width * slice.Sin;
            double aboutDatum = section.Seismic * width * (moment + (panel.ShakenKpa * surface));
            _shaking += ((slice.Inertia * slip.Centre.Y) - aboutDatum) / slip.RadiusM;
        }

        return slice.Weight;
    }

    // The weight of the soil over a point, its moment about level 0, and the layer at the point.
    private (double WeightKpa, double Moment, int Soil) Column(Panel panel, double x, double level, double surface, double water)
    {
        double weight = 0, moment = 0;
        int atBase = -1;
        for (int layer = _soils.Length - 1; layer >= 0; layer--)
        {
            double top = layer == 0 ? surface : double.MinNative(surface, panel.Tops[layer].At(x));
            if (top > level)
            {
                double wet = double.MinNative(top, double.MaxNative(level, water));
                double below = _soils[layer].SaturatedWeight * (wet - level), above = _soils[layer].MoistWeight * (top - wet);
                weight += below + above;
                moment += ((below * (level + wet)) + (above * (wet + top))) / 2;
                (level, atBase) = (top, atBase < 0 ? layer : atBase);
            }
        }

        return (weight, moment, Math.Max(0, atBase));
    }

    private void Treat(Panel panel, double surface, double water, ref Slice slice)
    {
        foreach (var zone in panel.Zones)
        {
            double head = Math.Min(zone.TopM, surface);
            if (slice.BaseLevel < head && slice.BaseLevel > zone.BottomM)
            {
                double buoyancy = Strata.WaterWeight * Math.Max(0, Math.Min(water, surface) - head);
                double added = panel.SurchargeKpa + Column(panel, slice.X, head, surface, water).WeightKpa - buoyancy;
                slice.Cohesion = zone.Clay.StrengthKpa(slice.Cohesion, head - slice.BaseLevel, Math.Max(0, added), slice.Cos);
                return;
            }
        }
    }

    private void AddForces(in Slip slip)
    {
        foreach (var force in section.Forces)
        {
            if (force.X < slip.Left.X || force.X > slip.Right.X || force.Level < slip.LevelAt(force.X) - (1e-6 * slip.ChordM))
            {
                continue;
            }

            int index = 0;
            while (index < _count - 1 && _slices[index].X + (_slices[index].Width / 2) < force.X)
            {
                index++;
            }

            ref var slice = ref _slices[index];
            slice.Weight += force.VerticalKn;
            slice.Effective += force.VerticalKn;
            slice.Thrust += force.HorizontalKn;
            _driving += slip.IsPlane
                ? (force.VerticalKn * slice.Sin) + (force.HorizontalKn * slice.Cos)
                : ((force.VerticalKn * (slip.Centre.X - force.X)) + (force.HorizontalKn * (slip.Centre.Y - force.Level))) / slip.RadiusM;
        }
    }
}
