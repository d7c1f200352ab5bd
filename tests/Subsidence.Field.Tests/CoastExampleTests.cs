using Google.Protobuf;
using Google.Protobuf.Reflection;
using Subsidence.Core.Inputs;
using Subsidence.Files;
using Subsidence.Foundations.Caissons;
using Subsidence.Foundations.Footings;
using Subsidence.Foundations.Improvement;
using Subsidence.Foundations.Piles;
using Subsidence.Foundations.Slopes;
using Subsidence.Jobs;

namespace Subsidence.Field.Tests;

/// <summary>The studies in examples/coast run, and no value within a field's limits makes one crash or answer with a NaN.</summary>
public sealed class CoastExampleTests
{
    [Theory]
    [InlineData("pile")]
    [InlineData("caisson")]
    [InlineData("footing")]
    [InlineData("slope")]
    [InlineData("mound")]
    [InlineData("improve")]
    [InlineData("backfill")]
    public void Example_AsWrittenOrWithWildValues_IsAnsweredOrRefused(string name)
    {
        string path = Path.Combine(Checkout.Root, "examples", "coast", $"{name}.yaml");
        IMessage request = name switch
        {
            "pile" => StudyFile.Read<PileRequest>(path).Request,
            "caisson" => StudyFile.Read<CaissonRequest>(path).Request,
            "footing" => StudyFile.Read<FootingRequest>(path).Request,
            "slope" or "mound" => StudyFile.Read<SlopeRequest>(path).Request,
            _ => StudyFile.Read<ImproveRequest>(path).Request,
        };
        Assert.Contains("\"steps\"", Answer(request));

        var random = new Random(5);
        List<string> crashes = [];
        for (int trial = 4; trial > 0; trial--)
        {
            var wild = request.Descriptor.Parser.ParseFrom(request.ToByteString());
            var numbers = Numbers(wild).ToList();
            string changes = string.Join(", ", Enumerable.Range(0, 3).Select(_ => Change(numbers[random.Next(numbers.Count)], random)));
            var crash = Record.Exception(() => Assert.DoesNotMatch("\"(NaN|-?Infinity)\"", Answer(wild)));
            if (crash is not (null or InvalidInputException or CalculationFailedException))
            {
                crashes.Add($"{changes}: {crash.GetType().Name} "
                    + $"{crash.StackTrace?.Split('\n').FirstOrDefault(line => line.Contains("Subsidence"))}");
            }
        }

        Assert.True(crashes.Count == 0, string.Join("\n", crashes));
    }

    private static string Answer(IMessage request) => (request switch
    {
        PileRequest pile => PileJob.Create(pile),
        CaissonRequest caisson => CaissonJob.Create(caisson),
        FootingRequest footing => FootingJob.Create(footing),
        SlopeRequest slope => SlopeJob.Create(slope),
        _ => ImproveJob.Create((ImproveRequest)request),
    }).RunInPlace<IMessage>().ToString()!;

    private static string Change(NumberField number, Random random)
    {
        var limits = number.Limits;
        double low = limits.HasAbove ? limits.Above + 1e-9 : limits.AtLeast, high = limits.HasBelow ? limits.Below - 1e-9 : limits.AtMost;
        double scaled = (number.Value == 0 ? 1 : number.Value) * Math.Pow(10, (3 * random.NextDouble()) - 1.5);
        number.Value = random.Next(4) switch { 0 => low, 1 => high, _ => Math.Clamp(scaled, low, high) };
        return $"{number.Field.Name} = {number.Value}";
    }

    private static IEnumerable<NumberField> Numbers(IMessage message) => message.Descriptor.Fields.InFieldNumberOrder()
        .SelectMany(field => field.Accessor.GetValue(message) switch
        {
            double when field.FieldType == FieldType.Double
                && (field.Accessor.HasValue(message) || message is not (Layer or Strength or Compression)) =>
                [new NumberField(message, field)],
            IMessage part => Numbers(part),
            IEnumerable<IMessage> parts => parts.SelectMany(Numbers),
            _ => [],
        });
}
