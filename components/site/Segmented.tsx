interface SegmentedProps<Value> {
  /** Groups the radio buttons, so it must be unique on the page. */
  readonly name: string;
  readonly options: readonly Value[];
  readonly value: Value;
  readonly label: (option: Value) => string;
  readonly onChange: (option: Value) => void;
}

/** Radio buttons drawn as one bar. Put it in a group that has a name. */
export function Segmented<Value extends string | number | boolean>(
  { name, options, value, label, onChange }: SegmentedProps<Value>,
) {
  return (
    <div class="segmented">
      {options.map((option) => (
        <label key={option}>
          <input
            type="radio"
            autocomplete="off"
            name={name}
            value={String(option)}
            checked={option === value}
            onChange={() => onChange(option)}
          />
          <span>{label(option)}</span>
        </label>
      ))}
    </div>
  );
}
