using System.Text.Json;
using System.Text.Json.Serialization;
using Google.Protobuf;
using Subsidence.Reliability.Methods;
using Subsidence.Reliability.Summaries;

namespace Subsidence.Reliability.Analysis;

/// <summary>One round of an analysis. It travels to the workers as JSON, whose numbers keep every bit.</summary>
[JsonDerivedType(typeof(PlanWork), "plan")]
[JsonDerivedType(typeof(TornadoWork), "tornado")]
[JsonDerivedType(typeof(PlainWork), "plain")]
[JsonDerivedType(typeof(ImportanceWork), "importance")]
[JsonDerivedType(typeof(SubsetWork), "subset")]
[JsonDerivedType(typeof(ScoutWork), "scout")]
[JsonDerivedType(typeof(SearchWork), "search")]
[JsonDerivedType(typeof(CornerWork), "corners")]
[JsonDerivedType(typeof(BoxWork), "boxes")]
[JsonDerivedType(typeof(VarianceWork), "variance")]
internal abstract record Work
{
    private static readonly JsonSerializerOptions Options = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        IgnoreReadOnlyProperties = true,
        Converters = { new TallyConverter() },
    };

    public static ByteString Pack<T>(T value) => ByteString.CopyFrom(JsonSerializer.SerializeToUtf8Bytes(value, Options));

    public static T Unpack<T>(ByteString bytes) => JsonSerializer.Deserialize<T>(bytes.Span, Options)!;

    /// <summary>In words for a progress bar.</summary>
    public abstract string Stage();

    public virtual int ChunkCount(Study study) => 1;

    public abstract ByteString RunChunk(Evaluator model, int chunk);

    /// <summary>Adds a chunk to the sum of those before it, which is null at first.</summary>
    public abstract object Fold(object? sum, ByteString chunk);

    protected static int Parts(long whole, long part) => (int)((whole + part - 1) / part);

    private sealed class TallyConverter : JsonConverter<Tally>
    {
        public override Tally Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var tally = new Tally(1);
            tally.Merge(ByteString.CopyFrom(reader.GetBytesFromBase64()));
            return tally;
        }

        public override void Write(Utf8JsonWriter writer, Tally value, JsonSerializerOptions options) =>
            writer.WriteBase64StringValue(value.ToBytes().Span);
    }
}

/// <summary>What a chunk or a whole round gave, and what that took.</summary>
internal sealed record Done<T>(T Value, Effort Effort);

/// <summary>A round whose chunks each give a <typeparamref name="T"/>, and join into one.</summary>
internal abstract record Work<T> : Work
{
    public sealed override ByteString RunChunk(Evaluator model, int chunk) => Pack(new Done<T>(Run(model, chunk), model.Effort));

    public sealed override object Fold(object? sum, ByteString chunk)
    {
        var next = Unpack<Done<T>>(chunk);
        if (sum is not Done<T> earlier)
        {
            return next;
        }

        Join(earlier.Value, next.Value);
        earlier.Effort.Add(next.Effort);
        return earlier;
    }

    protected abstract T Run(Evaluator model, int chunk);

    /// <summary>Adds the second to the first. Work of one chunk needs none.</summary>
    protected virtual void Join(T sum, T next) => throw new NotSupportedException();
}
