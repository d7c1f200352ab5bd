using Google.Protobuf;
using Subsidence.Forecasting.Column.Accuracy;
using Subsidence.Forecasting.Records;
using Subsidence.Forecasting.Residuals;
using Subsidence.Forecasting.Theory;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Forecasting.Calibrating;

/// <summary>
/// A calibration as stages of a job. Searches from several starts find the best fit. Then each member of the ensemble is a fit of
/// its own, to data with fresh errors added and from a fresh draw of the prior (randomised maximum likelihood), which samples the
/// posterior exactly for a linear model and follows its curved ridges otherwise.
/// </summary>
internal sealed class CalibrationStages
{
    private const int DefaultMembers = 128;
    private const int MembersInChunk = 4;
    private const int Starts = 8;

    // In tolerances. A member's parameters take up its numerical error, which is far less than their spread.
    private const double MemberSlack = 4;

    private readonly ForecastStudy _study;
    private readonly Lazy<RecordModel> _model;
    private readonly int _memberCount;

    /// <param name="label">Ends the name of each stage.</param>
    public CalibrationStages(ForecastStudy study, FittedRecords records, string label)
    {
        (_study, Records, _model) = (study, records, new(() => new RecordModel(study, records.Records)));
        _memberCount = study.Request.Calibration.HasMembers ? study.Request.Calibration.Members : DefaultMembers;
        Searching = new Stage($"Searching for the best fit{label}", Starts, (_, start, cancellation) => Search(start, cancellation));
        Weighing = new Stage(
            $"Weighing the errors{label}",
            2,
            (outputs, index, cancellation) => index == 0 ? Polish(outputs, cancellation) : Weigh(outputs, cancellation))
        {
            Needs = [Searching],
        };
        Fitting = new Stage(
            $"Fitting {_memberCount} members{label}",
            (_memberCount + MembersInChunk - 1) / MembersInChunk,
            FitMembers)
        { Needs = [Weighing] };
    }

    public FittedRecords Records { get; }

    public Stage Searching { get; }

    public Stage Weighing { get; }

    public Stage Fitting { get; }

    private RecordModel Model => _model.Value;

    /// <summary>The scores of the least-squares fit.</summary>
    public double[] BestFit(StageOutputs outputs)
    {
        using var reader = Packing.Open(outputs[Weighing][0]);
        return reader.ReadNumbers();
    }

    public Centre CentreOf(StageOutputs outputs) => Centre.FromBytes(outputs[Weighing][1]);

    public List<Member> Members(StageOutputs outputs) => Member.Unpack(outputs[Fitting]);

    /// <summary>Forecasts the withheld readings by every member, with the heads that were measured meanwhile.</summary>
    public HindcastResult Hindcast(HindcastSplit split, StageOutputs outputs, CancellationToken cancellation)
    {
        var model = new RecordModel(_study, [.. Records.Records, BinnedRecord.Singly(split.Withheld)]);
        List<double[]> scores = Members(outputs).ConvertAll(member => member.Scores);
        var runs = model.At(model.ResolutionFor(scores.Take(4), cancellation), cancellation)(scores)
            .Zip(CentreOf(outputs).Sizes)
            .Where(run => run.First is not null)
            .Select(run => (Readings: run.First!, Errors: Records.Follow(run.First!, run.Second)))
            .ToArray();
        return runs.Length == 0
            ? throw new CalculationFailedException("No member of the hindcast's ensemble could be run through the withheld years.")
            : split.Score(index => Array.ConvertAll(runs, run =>
            {
                var (mean, deviation) = run.Errors.Filter.ReadingAt(split.Withheld.Years[index], run.Errors.State);
                return (run.Readings[Records.Data.Length + index] + mean, deviation);
            }));
    }

    private Draws DrawsFor(string purpose) => new(_study.Request.Calibration.HasSeed ? _study.Request.Calibration.Seed : 1, purpose);

    /// <summary>The first start is the prior's centre. A start outside physics is drawn again.</summary>
    private ByteString Search(int start, CancellationToken cancellation)
    {
        // Far from the fit there is no use in accuracy.
        var coarse = Model.Problem.Coarsest with { StepDensity = 2, IterationSlack = 4 };
        var search = new LeastSquares(Model.At(coarse, cancellation), Records.Data, Records.WeighPlainly);
        var draws = DrawsFor($"start {start}");
        var found = Enumerable.Range(0, 20)
            .Select(
                attempt => search.From(
                    start + attempt == 0 ? new double[_study.Parameters.Count] : draws.Normals(_study.Parameters.Count), 40, 2))
            .FirstOrDefault(trial => trial is not null);
        return Packing.Pack(writer => writer.WriteNumbers(found is null ? [double.PositiveInfinity] : [found.Misfit, .. found.Scores]));
    }

    private double[] BestStart(StageOutputs outputs)
    {
        double[] best = outputs[Searching].Select(chunk =>
        {
            using var reader = Packing.Open(chunk);
            return reader.ReadNumbers();
        }).MinBy(found => found[0])!;
        return best.Length > 1 ? best[1..] : throw NoSoundColumn();
    }

    private ByteString Polish(StageOutputs outputs, CancellationToken cancellation)
    {
        double[] scores = BestStart(outputs);
        var resolution = Model.ResolutionFor([scores], cancellation);
        foreach (var (fineness, steps) in new[] { (resolution, 60), (resolution.Doubled, 6) })
        {
            scores = new LeastSquares(Model.At(fineness, cancellation), Records.Data, Records.WeighPlainly).From(scores, steps, 0.5)?.Scores
                ?? scores;
        }

        return Packing.Pack(writer => writer.WriteNumbers(scores));
    }

    /// <summary>Errors are sized about a fit, and the fit depends on their sizes, so the two take turns.</summary>
    private ByteString Weigh(StageOutputs outputs, CancellationToken cancellation)
    {
        double[] scores = BestStart(outputs);
        var resolution = Model.ResolutionFor([scores], cancellation, MemberSlack);
        var model = Model.At(resolution, cancellation);
        Action<double[]> whiten = Records.WeighPlainly;
        ErrorSizes[][] sizes = [];
        double?[]? misfits = null;
        foreach (int count in (int[])[32, _memberCount])
        {
            var search = new LeastSquares(model, Records.Data, whiten);
            var fit = search.From(scores, 30, 0.2) ?? throw NoSoundColumn();
            var linearised = Records.Linearise(fit, search.Sensitivities(fit), misfits ??= Records.Misfits(fit));
            sizes = ErrorChain.Sample(linearised, rateIsUnknown: false, count, DrawsFor("error sizes"), cancellation);
            whiten = Records.Whitening(
                [.. Enumerable.Range(0, Records.Records.Length).Select(record => ErrorChain.Median(sizes.Select(draw => draw[record])))]);
            scores = fit.Scores;
        }

        return new Centre(resolution, scores, sizes).ToBytes();
    }

    private ByteString FitMembers(StageOutputs outputs, int chunk, CancellationToken cancellation)
    {
        var centre = CentreOf(outputs);
        var model = Model.At(centre.Resolution, cancellation);
        List<Member> members = [];
        for (int member = chunk * MembersInChunk; member < Math.Min(_memberCount, (chunk + 1) * MembersInChunk); member++)
        {
            // Members come in pairs with opposite draws, which steadies the ensemble's median.
            var draws = DrawsFor($"members {member / 2}");
            double[] Normals(int count) => Array.ConvertAll(draws.Normals(count), draw => member % 2 == 0 ? draw : -draw);
            var search = new LeastSquares(model, Records.Data, Records.Whitening(centre.Sizes[member]))
            {
                Anchor = Normals(centre.Likeliest.Length),
                Noise = Normals(Records.Data.Length),
            };
            var fit = search.From(centre.Likeliest, 12, 1) ?? throw NoSoundColumn();
            var (filter, state) = Records.Follow(fit.Readings, centre.Sizes[member]);
            members.Add(new Member(fit.Scores, filter.DriftFrom(state.Rate)));
        }

        return Member.Pack(members);
    }

    private static InvalidInputException NoSoundColumn() => new(
        "calibration.parameters",
        "give no column that can be solved. Check that their ranges allow rebound to be stiffer than virgin compression, "
        + "and the ground to outweigh its water.");
}
