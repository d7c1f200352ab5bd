using Subsidence.Foundations.Plates;
using Subsidence.Foundations.Stresses;
using Subsidence.Foundations.Tests.Footings;
using static Subsidence.Foundations.Tests.BuildingCode.Designs;

namespace Subsidence.Foundations.Tests.Sizing;

public sealed class SizingTests
{
    [Theory]
    [InlineData(0.1, 2.9)]
    [InlineData(0.01, 2.82)]
    public void GuidelinesFirstExample(double step, double width)
    {
        var request = Yaml.Parse<FootingRequest>("""
            ground: {layers: [{thickness_m: 30, unit_weight_kn_per_m3: 17.5, strength: {friction_angle_deg: 31}}]}
            footing: {type: FOOTING_TYPE_CONTINUOUS, depth_m: 1.8}
            bearing: {method: BEARING_METHOD_TERZAGHI}
            columns: [{name: C, dead_kn: 3214.2857143}]
            design: {method: DESIGN_METHOD_LRFD, loads_include_foundation_weight: true}
            """);
        request.Sizing = new() { StepM = step };
        var result = request.Run();

        Assert.Equal(width, result.Layout.Footings[0].SizeXM);
        Assert.Equal([40.4, 25.3, 23.7], new[] { "Nc", "Nq", "Nγ" }.Select(symbol => Math.Round(result.StepOf(symbol), 1)));
        Close.To(797 + (166 * width), result.StepOf("q_ult"), 1e-3);
    }

    [Theory]
    [InlineData(1200, 600, 0.05, 2.45)]
    [InlineData(1560, 3 * 420, 0.05, 1.95)]
    [InlineData(1560, 3 * 0.45 * 600, 0.01, 2.41)]
    public void GuidelinesSecondExample_Widths(double load, double ultimate, double step, double width)
    {
        var request =
            One(1, 1, 1, FormattableString.Invariant($"{{{Dead($"vertical_kn: {(int)load}")}, bearing: {{ultimate_kpa: {ultimate}}}}}"));
        request.Sizing = new() { StepM = step };

        Assert.Equal(width, request.Run().Layout.Footings[0].SizeXM);
    }

    [Theory]
    [InlineData(2.45, 20000, 22.3, true)]
    [InlineData(1.95, 16000, 35, false)]
    public void GuidelinesSecondExample_Settlements(double width, double modulus, double settlement, bool passes)
    {
        // The example takes an influence factor of 1 for Das's 1.1222, which a stiffer modulus undoes.
        var request = One(width, width, 0.8, Dead("vertical_kn: 1200"));
        (request.Ground, request.Settlement) =
            (Cases.A().Ground, new() { ElasticMethod = ElasticMethod.Das, ModulusKpa = 1.1222 * modulus });
        var check = request.Run().Checks.Named("total_settlement");

        Close.To(settlement, check.Demand, 2e-3);
        Assert.Equal(passes, check.Passes);
    }

    [Fact]
    public void FootingAndFill_AddTheirWeight()
    {
        var request = One(2, 2, 0.5, Dead("vertical_kn: 400"));
        (request.Ground, request.Design.LoadsIncludeFoundationWeight) = (Cases.A().Ground, false);

        Close.To(100 + (0.5 * 25) + 18, request.Run().Layout.Footings[0].ServicePressureKpa, 1e-12);
    }

    [Fact]
    public void Neighbour_AddsTheShorteningOfTheLayerThatBoussinesqGives()
    {
        var request = Frame(2, 1, 3, dead: 200);
        request.Ground.Layers[0].ThicknessM = 21.5;
        request.Ground.Layers.Add(new Layer { Bedrock = true });
        request.MergeFrom(Yaml.Parse<FootingRequest>(
            "{footing: {width_m: 1, thickness_m: 0.5}, settlement: {depth_in_widths: 100}, design: {loads_include_foundation_weight: "
            + "true}}"));

        // The vertical movement under a point load, summed over the neighbour's base, at the surface less at the rock.
        static double Moved(double distance, double depth) => double.Hypot(distance, depth) is var reach
            ? 1.3 / (2 * Math.PI * 20000 * reach) * (1.4 + (depth * depth / (reach * reach))) : 0;
        double expected = (from i in Enumerable.Range(0, 20)
                           from j in Enumerable.Range(0, 20)
                           let distance = double.Hypot(2.525 + (0.05 * i), -0.475 + (0.05 * j))
                           select 250.0 / 400 * (Moved(distance, 0) - Moved(distance, 20))).Sum();

        Close.To(expected, request.Run().Layout.Columns[0].FromNeighboursM, 1e-3);
    }

    [Fact]
    public void PadsThatTouch_ConsolidateAsOneFootingDoes()
    {
        var ground = new Ground { Layers = { Cases.Sand(4), Cases.Clay(3), new Layer { Bedrock = true } } };
        var pads = Frame(3, 3, 2);
        pads.MergeFrom(Yaml.Parse<FootingRequest>(
            "{footing: {width_m: 2, thickness_m: 0.5}, settlement: {modulus_kpa: 1e9}, design: {loads_include_foundation_weight: true}}"));
        pads.Ground = ground;
        pads.Columns.ToList().ForEach(column => (column.DeadKn, column.LiveKn) = (400, 0));
        var whole = new FootingRequest
        {
            Ground = ground,
            Footing = new() { Type = FootingType.Mat, WidthM = 6, DepthM = 1.5, ThicknessM = 0.5 },
            Settlement = new() { PressureKpa = 100, ModulusKpa = 1e9 },
        };

        Close.To(whole.Run().Settlement.TotalM, pads.Run().Layout.Columns[4].TotalM, 0.01);
    }

    [Fact]
    public void FootingsFarApart_SettleAsEachDoesAlone() =>
        Close.To(Frame(1, 1, 0).Run().Layout.Columns[0].TotalM, Frame(2, 1, 500).Run().Layout.Columns[0].TotalM, 1e-4);

    [Theory]
    [InlineData(250, 1500, 3.5)]
    [InlineData(150, 900, 3)]
    [InlineData(500, 700, 6)]
    public void TwoPads_AreTheCheapestThatAnyPairOfSizesGives(double light, double heavy, double span)
    {
        var request = Frame(2, 1, span);
        (request.Columns[0].DeadKn, request.Columns[1].DeadKn, request.Footing.ThicknessM) = (light, heavy, 0.7);
        request.Ground.Layers[0].Elastic.ModulusKpa = 35000;
        request.Sizing = new() { StepM = 0.2, MinWidthM = 1, MaxWidthM = 4.4 };
        var sized = request.Run();

        double[] widths = [.. Enumerable.Range(5, 18).Select(steps => 0.2 * steps)];
        var cheapest = widths.SelectMany(first => widths.Select(second => new[] { first, second }))
            .OrderBy(pair => pair.Sum(width => width * width))
            .First(pair =>
            {
                request.Sizing = new()
                {
                    Footings =
                    {
                        request.Columns.Zip(
                            pair, (column, width) => new FootingSize { Name = column.Name, SizeXM = width, SizeYM = width }),
                    },
                };
                return request.Run().Passes;
            });

        Assert.True(sized.Passes);
        Close.To(0.7 * cheapest.Sum(width => width * width), sized.Layout.ConcreteM3, 1e-9);
    }

    [Fact]
    public void PadUnderEarthquake_IsTheCheapestOfAllItsSizes()
    {
        var request = Frame(1, 1, 0, dead: 600);
        request.Reactions.Add(
            new Reaction { Column = "A1", Kind = LoadKind.Earthquake, VerticalKn = 100, HorizontalAlongXKn = 90, MomentAlongXKnM = 300 });
        var sizing = request.Sizing = new()
        {
            StepM = 0.25,
            ThicknessStepM = 0.1,
            MaxLengthRatio = 1,
            ConcretePerM3 = 100,
            SteelPerKg = 1.5,
            ExcavationPerM3 = 10,
        };
        var sized = request.Run();

        var all = from width in Enumerable.Range(4, 14)
                  from thickness in Enumerable.Range(3, 13)
                  select new FootingSize { Name = "A1", SizeXM = width / 4.0, SizeYM = width / 4.0, ThicknessM = thickness / 10.0 };
        double least = all.Select(size => new FootingRequest(request) { Sizing = new(sizing) { Footings = { size } } }.Run())
            .Where(result => result.Passes).Min(result => result.Layout.Cost);
        sizing.MaxLengthRatio = 2;
        var oblong = request.Run().Layout;

        Close.To(least, sized.Layout.Cost, 1e-9);
        Assert.True(oblong.Cost < least && oblong.Footings[0].SizeXM > oblong.Footings[0].SizeYM);
    }

    [Theory]
    [InlineData(FootingArrangement.Pads, 12)]
    [InlineData(FootingArrangement.StripsAlongX, 3)]
    [InlineData(FootingArrangement.StripsAlongY, 4)]
    public void SizedBuilding_PassesWhenItsSizesAreCheckedAfresh(FootingArrangement arrangement, int count)
    {
        var request = Frame(4, 3, 5, dead: 250);
        request.Ground.Layers[0].Elastic.ModulusKpa = 40000;
        request.Sizing = new() { Arrangement = arrangement };
        var sized = request.Run();
        request.Sizing.Footings.AddRange(sized.Layout.Footings.Select(footing => new FootingSize
        {
            Name = footing.Name,
            SizeXM = footing.SizeXM,
            SizeYM = footing.SizeYM,
            ThicknessM = footing.ThicknessM,
            XM = footing.XM,
            YM = footing.YM,
        }));

        Assert.Equal((true, count, 17), (sized.Passes, sized.Layout.Footings.Count, sized.Layout.Pairs.Count));
        Close.To(sized.Utilisation, request.Run().Utilisation, 1e-6);
    }

    [Fact]
    public void PadsThatNearlyFillTheirBays_AreFound_AndCostNoMoreThanAKnownLayout()
    {
        // On soft clay an inner pad keeps up with its neighbours only at nearly the size of its bay, 6 by 5 m.
        var request = Yaml.Parse<FootingRequest>("""
            footing: {depth_m: 1.2}
            ground:
              water_table_depth_m: 2
              layers:
              - {thickness_m: 3, unit_weight_kn_per_m3: 18.5, strength: {undrained_strength_kpa: 70},
                 elastic: {modulus_kpa: 25000, poisson_ratio: 0.4}}
              - {thickness_m: 8, unit_weight_kn_per_m3: 17, strength: {undrained_strength_kpa: 22},
                 elastic: {modulus_kpa: 9000, poisson_ratio: 0.45},
                 compression: {void_ratio: 1.2, compression_index: 0.35, recompression_index: 0.033, preoverburden_kpa: 40}}
              - {thickness_m: 20, unit_weight_kn_per_m3: 21, strength: {friction_angle_deg: 38}, elastic: {modulus_kpa: 120000}}
            """);
        var known = new FootingSizing();
        foreach (var (i, j) in Enumerable.Range(0, 20).Select(index => Math.DivRem(index, 4)))
        {
            var (name, edges) = ($"{(char)('A' + i)}{j + 1}", (i is 0 or 4 ? 1 : 0) + (j is 0 or 3 ? 1 : 0));
            double share = Math.Pow(0.55, edges);
            request.Columns.Add(
                new Column { Name = name, XM = 6 * i, YM = 5 * j, SizeXM = 0.4, DeadKn = 380 * share, LiveKn = 110 * share });
            request.Reactions.Add(new Reaction { Column = name, Kind = LoadKind.Wind, HorizontalAlongXKn = 15, MomentAlongXKnM = 30 });
            var (sizeX, sizeY) = edges switch { 0 => i == 2 ? (5.8, 4.8) : (5.0, 5.0), 1 => (3.0, 2.0), _ => (2.4, 1.6) };
            known.Footings.Add(new FootingSize { Name = name, SizeXM = sizeX, SizeYM = sizeY });
        }

        var (sized, given) = (request.Run(), new FootingRequest(request) { Sizing = known }.Run());

        Assert.True(given.Passes && sized.Passes);
        Assert.True(sized.Layout.ConcreteM3 <= given.Layout.ConcreteM3);
    }

    [Fact]
    public void ShearWall_GetsAFootingLongEnoughNotToRock()
    {
        var request = One(1, 1, 1, """
            reactions:
            - {column: C, kind: LOAD_KIND_DEAD, vertical_kn: 1000}
            - {column: C, kind: LOAD_KIND_EARTHQUAKE, moment_along_x_kn_m: 1200}
            """);
        (request.Sizing, request.Columns[0].SizeXM, request.Columns[0].SizeYM) = (null, 3, 0.3);
        var result = request.Run();

        // 0.6 × 1000 × L/2 is twice 0.7 × 1200 from L = 5.6 m, and the next overhang is 1.5 m.
        Assert.Equal((true, 6), (result.Passes, result.Layout.Footings[0].SizeXM));
    }

    [Theory]
    [InlineData(2, 4, "bottom_x", "bottom_y")]
    [InlineData(4, 2, "bottom_y", "bottom_x")]
    public void OblongPad_HasTheSteelOfItsCentralBandAcrossIt(double sizeX, double sizeY, string across, string along)
    {
        var bars = One(sizeX, sizeY, 0.6, Dead("vertical_kn: 1000")).Run().Layout.Footings[0].Reinforcement.Layers;

        // 175 kPa on cantilevers of 0.75 and 1.75 m with d = 0.52 m. Two thirds of the short bars lie in half of the length.
        Close.To(264.2 * 4 / 3, bars.Single(layer => layer.Name == across).ComputedMm2PerM, 1e-3);
        Close.To(1470.7, bars.Single(layer => layer.Name == along).ComputedMm2PerM, 1e-3);
    }

    [Fact]
    public void Strips_AreTheSameAlongEitherAxis()
    {
        FootingRequest alongX = Frame(3, 1, 5), alongY = Frame(1, 3, 5);
        foreach (var (index, (first, second)) in alongX.Columns.Zip(alongY.Columns).Index())
        {
            (first.Footing, second.Footing, second.DeadKn, second.LiveKn) = ("S", "S", first.DeadKn += 100 * index, first.LiveKn);
            alongX.Reactions.Add(new Reaction { Column = first.Name, Kind = LoadKind.Wind, HorizontalAlongXKn = 20, MomentAlongYKnM = 15 });
            alongY.Reactions.Add(
                new Reaction { Column = second.Name, Kind = LoadKind.Wind, HorizontalAlongYKn = 20, MomentAlongXKnM = 15 });
        }

        var (one, other) = (alongX.Run().Layout.Footings[0], alongY.Run().Layout.Footings[0]);

        Assert.Equal((one.SizeXM, one.SizeYM, one.ThicknessM, one.XM), (other.SizeYM, other.SizeXM, other.ThicknessM, other.YM));
        Assert.All(one.Checks.Zip(other.Checks), pair => Close.To(pair.First.Utilisation, pair.Second.Utilisation, 1e-6));
    }

    [Fact]
    public void RigidCombinedFooting_MatchesStatics()
    {
        // 1.4 × 1000 kN on each of two columns 4 m apart, over 6 m by 2 m.
        var request = Frame(2, 1, 4, dead: 1000);
        request.Columns.ToList().ForEach(column => (column.Footing, column.LiveKn) = ("S", 0));
        request.MergeFrom(Yaml.Parse<FootingRequest>(
            "{design: {shear_modulus: {value_kpa: 100}}, sizing: {footings: [{name: S, size_x_m: 6, size_y_m: 2, thickness_m: 0.695}]}}"));
        var footing = request.Run().Layout.Footings[0];

        Assert.True(footing.Rigid);
        Close.To(
            ((1400 * 2) - (2800.0 / 6 * 9 / 2)) / 2,
            footing.Reinforcement.Layers.Single(layer => layer.Name == "top_x").MomentKnMPerM,
            1e-9);
        Close.To((1400 - (2800.0 / 6 * 1.8)) / 2, footing.Checks.Named("one_way_shear").Demand, 1e-9);
    }

    [Fact]
    public void FlexibleStrip_MatchesHetenyi()
    {
        const double Stiffness = 4e5, Modulus = 20000 * 1.5;
        double lambda = Math.Pow(Modulus / (4 * Stiffness), 0.25);
        var plan = Rectangle.Around(0, 0, 40, 1.5);
        var bent = new StripBeam(plan, new(Stiffness, double.PositiveInfinity), 20000)
            .Under([(Rectangle.Around(0, 0, 0.01, 0.01), new(1000))], 50)!;

        Close.To((1000 * lambda / (2 * Modulus)) + (50.0 / 20000), bent.DeflectionAt(0), 0.005);
        Close.To(1000 / (4 * lambda), (bent.Over(plan with { Left = 0 }) - Resultant.Even(50, plan with { Left = 0 })).TimesX, 0.005);
    }

    [Fact]
    public void LoadsThatNoPadsCanCarry_FailAndSaySo()
    {
        var result = Frame(2, 2, 3, dead: 9000).Run();

        Assert.False(result.Passes);
        Assert.Contains("footings_apart_fails", result.Findings.Warnings());
        Assert.Contains(result.Findings, finding => finding.Code == "no_passing_layout");
    }

    [Fact]
    public void ColumnsOffOneLine_CannotShareAFooting()
    {
        var request = Frame(2, 2, 5);
        request.Columns[0].Footing = request.Columns[3].Footing = "S";

        Assert.Equal(["columns[B2].footing"], request.Refused());
    }
}
