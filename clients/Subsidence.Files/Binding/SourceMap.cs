using System.Collections;
using System.Globalization;
using Google.Protobuf;
using Subsidence.Core.Inputs;
using Subsidence.V1;

namespace Subsidence.Files.Binding;

/// <summary>Where each message and field of a request was written. It goes by identity, so a path may use names or indexes.</summary>
internal sealed class SourceMap
{
    private readonly Dictionary<IMessage, Dictionary<string, (Place Place, Func<int, Place>? Element)>> _fields = new(
        ReferenceEqualityComparer.Instance);

    public void Add(IMessage message, Place place) => Add(message, "", place);

    /// <param name="element">The place of each element of a list of plain values.</param>
    public void Add(IMessage owner, string field, Place place, Func<int, Place>? element = null)
    {
        if (!_fields.TryGetValue(owner, out var fields))
        {
            _fields[owner] = fields = [];
        }

        fields[field] = (place, element);
    }

    public FileFault Locate(IMessage request, Fault fault)
    {
        var place = Find(request, "").Place;
        object? current = request;
        foreach (var (name, key) in FieldPath.Split(fault.Path))
        {
            if (current is not IMessage owner || owner.Descriptor.FindFieldByName(name) is not { } field)
            {
                break;
            }

            var source = Find(owner, name);
            place = source.Place.File is null ? place : source.Place;
            current = field.Accessor.GetValue(owner);
            if (current is IList list && key is not null && IndexOf(list, key) is int index)
            {
                current = list[index];
                var element = current is IMessage message ? Find(message, "").Place : source.Element?.Invoke(index) ?? default;
                place = element.File is null ? place : element;
            }
        }

        return new FileFault(place.File, fault.Path.Length == 0 ? 0 : place.Line, fault.Path, fault.Description);
    }

    private static int? IndexOf(IList list, string key)
    {
        int named = list is [IMessage, ..] ? list.Cast<IMessage>().Select(FieldPath.NameOf).ToList().IndexOf(key) : -1;
        return named >= 0 ? named : int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out int index) && index < list.Count
            ? index : null;
    }

    private (Place Place, Func<int, Place>? Element) Find(IMessage owner, string field) =>
        _fields.GetValueOrDefault(owner)?.GetValueOrDefault(field) ?? default;
}
