//! International Morse code.

const LETTERS: &str = ".- -... -.-. -.. . ..-. --. .... .. .--- -.- .-.. -- \
                       -. --- .--. --.- .-. ... - ..- ...- .-- -..- -.-- --..";
const DIGITS: &str = "----- .---- ..--- ...-- ....- ..... -.... --... ---.. ----.";

/// Returns the dots and dashes of a character, or nothing if it has no Morse code.
pub fn of(character: char) -> &'static [u8] {
    let nth = |codes: &'static str, index| codes.split(' ').nth(index).unwrap_or_default();
    let code = match character.to_ascii_uppercase() {
        letter @ 'A'..='Z' => nth(LETTERS, letter as usize - 'A' as usize),
        digit @ '0'..='9' => nth(DIGITS, digit as usize - '0' as usize),
        'É' | 'é' => "..-..",
        '.' => ".-.-.-",
        ',' => "--..--",
        ':' => "---...",
        '?' => "..--..",
        '\'' => ".----.",
        '-' => "-....-",
        '/' => "-..-.",
        '(' => "-.--.",
        ')' => "-.--.-",
        '"' => ".-..-.",
        '=' => "-...-",
        '+' => ".-.-.",
        '@' => ".--.-.",
        _ => "",
    };
    code.as_bytes()
}
