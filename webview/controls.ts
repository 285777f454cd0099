/** The only module that knows @vscode/webview-ui-toolkit, which is no longer maintained. */
import {
  type Button,
  provideVSCodeDesignSystem,
  type TextField,
  vsCodeButton,
  vsCodeProgressRing,
  vsCodeTextField,
} from "@vscode/webview-ui-toolkit";

provideVSCodeDesignSystem().register(vsCodeButton(), vsCodeProgressRing(), vsCodeTextField());

export type Control = HTMLElement & { disabled: boolean };

/** The second click of a double click does nothing, unless the button `repeats`, as Undo does. */
export function button(
  label: string,
  appearance: "primary" | "secondary" | "icon",
  onClick: () => void,
  repeats = false,
): Control {
  const made = document.createElement("vscode-button") as Button;
  made.appearance = appearance;
  made.textContent = label;
  made.addEventListener("click", ({ detail }) => {
    if (!made.disabled && (repeats || detail < 2)) onClick();
  });
  return made;
}

export type Field = HTMLElement & { value: string };

export function textField(label: string, placeholder: string): Field {
  const made = document.createElement("vscode-text-field") as TextField;
  made.textContent = label;
  made.placeholder = placeholder;
  return made;
}

/** Focuses a field that is in the page, so that typing replaces its text or goes on after it. */
export function enter(field: Field, caret?: "at the end"): void {
  const { control, value } = field as TextField;
  // The toolkit would hand the value to its input a frame later.
  control.value = value;
  control.focus();
  control.setSelectionRange(caret ? value.length : 0, value.length);
}

export function spinner(): HTMLElement {
  const made = document.createElement("vscode-progress-ring");
  made.ariaHidden = "true";
  return made;
}
