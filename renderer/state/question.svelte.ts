export interface Question {
  title: string;
  text: string;
  yes: string;
  no?: string;
}

export const asked = $state<{ question: (Question & { answer: (yes: boolean) => void }) | null }>({
  question: null,
});

export function ask(question: Question): Promise<boolean> {
  return new Promise((resolve) => {
    const answer = (yes: boolean): void => {
      asked.question = null;
      resolve(yes);
    };
    asked.question = { ...question, answer };
  });
}
